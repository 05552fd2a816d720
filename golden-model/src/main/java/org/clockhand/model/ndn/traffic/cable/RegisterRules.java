package org.clockhand.model.ndn.traffic.cable;

import static org.clockhand.model.ndn.traffic.cable.CableScript.SMALL_DATA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.Endpoint;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.traffic.Elements;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.model.tlv.Tlv;

/** Tries each rule on the registers. */
final class RegisterRules {
  /** A count of flushes in fewer than 9 bits would bring Data back. */
  private static final int FLUSHES = 256;

  private static final int MOST_SLOTS_FILLED = 256;

  /** So many bytes take longer to read from {@code NAME} than two accesses do, at any width. */
  private static final int LONG_NAME = 2_048;

  private final CableScript script;
  private final int longestName;

  RegisterRules(CableScript script) {
    this.script = script;
    longestName = NodeRegisters.longestName(script.node.contentStore());
  }

  void write() {
    uses();
    everyAddress();
    refusedWrites();
    bypass();
    purges();
    writesWhileBusy();
    flushes();
    whatStays(name -> script.write(Register.FLUSH, 0));
    whatStays(script::purge);
    whatStays(
        name -> {
          script.write(Register.BYPASS, 1);
          script.write(Register.BYPASS, 0);
        });
  }

  /** The evictions show what was a use, and what took or freed a slot. */
  private void uses() {
    int slots = Math.min(script.node.entries(), MOST_SLOTS_FILLED);
    Addresses host = script.neighbours.way(Carrier.ETHERNET);
    Addresses group = host.withDestination(Endpoint.of(1L << 40));
    List<byte[]> names = new ArrayList<>();
    for (int i = 0; i < 3 * slots + 12; i++) {
      names.add(script.stored(SMALL_DATA));
      byte[] name = names.get(Math.max(0, i - script.dice.below(slots)));
      switch (i % 6) {
        case 0 -> script.send(Side.DOWN, group.wrap(script.packets.interest(name)));
        case 1 -> script.send(Side.UP, host.wrap(script.packets.interest(name)));
        case 2 -> script.purge(name);
        case 3 -> script.purge(script.newName());
        case 4 -> {
          script.purge(name);
          script.ask(name);
        }
        default -> script.ask(name);
      }
    }
    names.forEach(script::ask);
    script.rest();
  }

  private void everyAddress() {
    byte[] name = script.stored(SMALL_DATA);
    loadName(name);
    Set<Integer> acting =
        Set.of(Register.BYPASS.address, Register.FLUSH.address, Register.PURGE.address);
    for (int address = 0; address < Register.NAME.address; address += Integer.BYTES) {
      if (!acting.contains(address)) {
        script.add(NodeEvent.Write.of(address + lowBits(), address % 8 == 0 ? 1 : name.length));
      }
    }
    script.ask(name);
    for (int address = 0; address < 1 << NodeRegisters.ADDRESS_BITS; address += Integer.BYTES) {
      script.add(new NodeEvent.Read(address + lowBits()));
    }
    script.add(NodeEvent.Write.of(Register.PURGE.address + 3, name.length));
    script.ask(name);
  }

  private int lowBits() {
    return script.dice.below(Integer.BYTES);
  }

  /** It is in {@code NAME}, and has not been purged. */
  private void loadName(byte[] name) {
    List<NodeEvent> writes = CableScript.purgeOf(name);
    writes.subList(0, writes.size() - 1).forEach(script::add);
  }

  private void refusedWrites() {
    byte[] name = script.stored(SMALL_DATA);
    loadName(name);
    for (int strobes = 0; strobes < NodeModel.ALL_STROBES; strobes++) {
      script.add(new NodeEvent.Write(Register.BYPASS.address, 1, strobes));
      script.add(new NodeEvent.Write(Register.FLUSH.address, 1, strobes));
      script.add(new NodeEvent.Write(Register.PURGE.address, name.length, strobes));
      script.add(new NodeEvent.Write(Register.NAME.address, -1, strobes));
      script.ask(name);
    }
    script.write(Register.PURGE, 0);
    script.write(Register.PURGE, longestName + 1);
    for (int bit = Sizes.addressBits(longestName + 1L); bit < Integer.SIZE; bit++) {
      script.write(Register.PURGE, 1 << bit | name.length);
    }
    script.ask(name);
    script.write(Register.PURGE, name.length);
    script.ask(name);
  }

  private void bypass() {
    Addresses way = script.neighbours.way(Carrier.UDP_IPV4);
    for (int value : new int[] {1, -2, -1, 0}) {
      byte[] unasked = script.newName();
      byte[] stored = script.stored(SMALL_DATA);
      script.write(Register.BYPASS, value);
      script.add(new NodeEvent.Read(Register.BYPASS.address));
      script.ask(stored);
      byte[] frame = way.wrap(script.packets.interest(stored));
      for (Side side : Side.values()) {
        script.send(side, OddFrames.marked(script.odd.beats(frame)));
        script.send(side, OddFrames.flipped(frame, OddFrames.udpChecksumAt(way) * Byte.SIZE));
      }
      script.ask(unasked);
      script.write(Register.BYPASS, 0);
      script.ask(stored);
      script.offer(unasked);
      script.ask(unasked);
      script.tryData(
          SMALL_DATA,
          data -> {
            script.write(Register.BYPASS, value);
            script.send(Side.UP, way.wrap(data));
            script.up(new Shreds(script, way, true).inTwo(data));
            script.write(Register.BYPASS, 0);
          });
      script.rest();
    }
  }

  private void purges() {
    IntStream lengths =
        IntStream.concat(
            IntStream.rangeClosed(3, script.beatBytes() + 10), IntStream.rangeClosed(238, 257));
    IntStream.concat(lengths, IntStream.of(longestName - 1, longestName))
        .filter(length -> length <= longestName)
        .forEach(this::purgeOfLength);
    byte[] name = script.stored(SMALL_DATA);
    script.purge(new byte[] {Tlv.GENERIC_COMPONENT});
    script.purge(new byte[] {0, 0});
    script.purge(Arrays.copyOf(name, name.length - 1));
    script.purge(Tlv.join(name, Tlv.element(Tlv.GENERIC_COMPONENT)));
    script.purge(Tlv.element(Tlv.NAME, name));
    script.ask(name);
    // A purge makes nothing pending.
    script.purge(name);
    script.offer(name);
    script.ask(name);
    script.rest();
  }

  private void purgeOfLength(int length) {
    byte[] name = Elements.filler(Tlv.GENERIC_COMPONENT, length, script.dice.random());
    byte[] other = script.stored(SMALL_DATA);
    script.ask(name);
    script.offer(name);
    script.purge(OddFrames.flipped(name, Byte.SIZE * length - 1));
    script.ask(name);
    script.purge(name);
    script.ask(name);
    script.ask(other);
    script.offer(name);
    script.ask(name);
  }

  private void writesWhileBusy() {
    if (longestName < LONG_NAME) {
      return;
    }
    byte[] name = Elements.filler(Tlv.GENERIC_COMPONENT, LONG_NAME, script.dice.random());
    byte[] other = script.stored(SMALL_DATA);
    loadName(name);
    for (NodeEvent.Write refused :
        List.of(
            NodeEvent.Write.of(Register.FLUSH.address, 0),
            NodeEvent.Write.of(Register.PURGE.address, 1),
            NodeEvent.Write.of(Register.NAME.address + LONG_NAME - Integer.BYTES, 0))) {
      script.ask(name);
      script.offer(name);
      script.add(new NodeEvent.LongPurge(LONG_NAME, refused));
      script.ask(name);
      script.ask(other);
    }
  }

  private void flushes() {
    List<byte[]> names = Stream.generate(() -> script.stored(SMALL_DATA)).limit(4).toList();
    for (int count = 1; count <= FLUSHES; count++) {
      script.write(Register.FLUSH, (int) script.dice.oneOf(0, 1, script.dice.bits()));
      if (Integer.bitCount(count) == 1) {
        names.forEach(script::ask);
        script.offer(names.get(3));
        script.ask(names.get(3));
      }
    }
    script.rest();
  }

  /** Neither a pending name nor a fragment is lost. */
  private void whatStays(Consumer<byte[]> action) {
    byte[] name = script.newName();
    List<byte[]> halves =
        new Shreds(script, script.neighbours.way(), false).inTwo(script.data(name, SMALL_DATA));
    script.ask(name);
    script.send(Side.UP, halves.get(0));
    action.accept(name);
    script.send(Side.UP, halves.get(1));
    script.ask(name);
  }
}
