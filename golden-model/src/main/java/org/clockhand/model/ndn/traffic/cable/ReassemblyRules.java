package org.clockhand.model.ndn.traffic.cable;

import static org.clockhand.model.ndn.traffic.cable.CableScript.SMALL_DATA;
import static org.clockhand.model.spec.NodeShape.MOST_FRAGMENTS;
import static org.clockhand.model.spec.NodeShape.REASSEMBLY_MILLIS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.Endpoint;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodePorts.Side;

/** Tries the limits on packets under way, and what makes fragments those of one packet. */
final class ReassemblyRules {
  /** The packets under way are as large as can be, up to so many bytes in all. */
  private static final int MOST_BYTES_UNDER_WAY = 160_000;

  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}, {0, 1}, {0, 2}, {1, 2}
  };

  private final CableScript script;

  /** A name, and the fragments of its Data. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Split(byte[] name, List<byte[]> frames) {}

  ReassemblyRules(CableScript script) {
    this.script = script;
  }

  void write() {
    for (Addresses way : script.ways()) {
      orders(way, false);
      if (way.carrier() == Carrier.UDP_IPV4) {
        orders(way, true);
      }
    }
    for (boolean inIp : new boolean[] {false, true}) {
      Addresses way = script.neighbours.way(inIp ? Carrier.UDP_IPV4 : Carrier.UDP_IPV6);
      times(way, inIp);
      crowds(way, inIp);
      counts(way, inIp);
      sizes(way, inIp);
      headerBits(way.withVlan(script.dice.below(1 << 16)), inIp);
    }
    headerBits(script.neighbours.way(Carrier.UDP_IPV4), false);
    lookalikes();
    fullBuffers();
  }

  private Split split(Addresses way, boolean inIp) {
    byte[] name = script.newName();
    return new Split(name, new Shreds(script, way, inIp).at(script.data(name, SMALL_DATA), 8, 16));
  }

  private void send(Split packet, int... pieces) {
    script.up(Arrays.stream(pieces).mapToObj(packet.frames()::get).toList());
  }

  /** The Interests show if these pieces completed it. */
  private void finish(Split packet, int... pieces) {
    script.ask(packet.name());
    send(packet, pieces);
    script.ask(packet.name());
  }

  /** Nothing is under way after it. */
  private void startAfresh() {
    script.rest();
    script.waitFor(REASSEMBLY_MILLIS);
  }

  private void orders(Addresses way, boolean inIp) {
    for (int[] order : ORDERS) {
      finish(split(way, inIp), order);
    }
    Split wrongWay = split(way, inIp);
    script.ask(wrongWay.name());
    wrongWay.frames().forEach(frame -> script.send(Side.DOWN, frame));
    finish(wrongWay, 0, 1);
    script.send(Side.DOWN, wrongWay.frames().get(2));
    script.send(Side.UP, OddFrames.marked(script.odd.beats(wrongWay.frames().get(2))));
    finish(wrongWay, 1, 0);
    finish(wrongWay, 2);
    // A packet that is whole leaves nothing behind.
    send(wrongWay, 2, 1);
    script.rest();
  }

  private void times(Addresses way, boolean inIp) {
    for (int late = 0; late <= 1; late++) {
      for (long lead : new long[] {100_000, 200}) {
        script.waitForWrap(lead);
        Split packet = split(way, inIp);
        send(packet, 1);
        script.waitFor(300);
        send(packet, 1, 2);
        script.waitFor(REASSEMBLY_MILLIS - 301 + late);
        finish(packet, 0);
        script.waitFor(REASSEMBLY_MILLIS - 1);
        finish(packet, 1, 2);
      }
      Split anew = split(way, inIp);
      spoil(anew, way, 0);
      script.waitFor(400);
      send(anew, 0);
      script.waitFor(REASSEMBLY_MILLIS - 1 + late);
      finish(anew, 1, 2);
    }
    for (int bit = 9; bit <= Integer.SIZE + 1; bit++) {
      Split packet = split(way, inIp);
      send(packet, 0, 1);
      script.waitFor(1L << bit);
      finish(packet, 2);
    }
    startAfresh();
  }

  /** Sends a piece with another last byte. */
  private void spoil(Split packet, Addresses way, int piece) {
    byte[] frame = packet.frames().get(piece);
    Carried carried = Carried.read(frame).orElseThrow();
    byte[] other = OddFrames.flipped(carried.payload(), Byte.SIZE * carried.payload().length - 1);
    script.send(
        Side.UP,
        carried
            .ipFragment()
            .map(at -> way.ipv4Fragment(at.identification(), at.offset(), at.more(), other))
            .orElseGet(() -> way.wrap(other)));
  }

  private void crowds(Addresses way, boolean inIp) {
    int places = script.node.node().reassemblies();
    crowd(way, inIp, 0, all -> {});
    crowd(way, inIp, 1, all -> {});
    crowd(way, inIp, places / 2 + 1, all -> {});
    // Neither a repeat nor a later piece makes a packet younger, but to begin anew does.
    crowd(way, inIp, 1, all -> send(all.get(0), 0, 1));
    crowd(
        way,
        inIp,
        1,
        all -> {
          spoil(all.get(0), way, 0);
          send(all.get(0), 0);
        });
    // A place that is free is taken first, and its packet is then the youngest.
    crowd(way, inIp, 1, all -> finish(all.get(places / 2), 1, 2));
    crowd(way, inIp, places / 2 + 2, all -> finish(all.get(places / 2), 1, 2));
    for (int late = 0; late <= 1; late++) {
      long untilOldestEnds = REASSEMBLY_MILLIS - places - 1L + late;
      crowd(way, inIp, 1, all -> script.waitFor(untilOldestEnds));
    }
  }

  /** Fills every place, a millisecond apart, and then begins so many more packets. */
  private void crowd(Addresses way, boolean inIp, int more, Consumer<List<Split>> meanwhile) {
    int places = script.node.node().reassemblies();
    List<Split> all = Stream.generate(() -> split(way, inIp)).limit((long) places + more).toList();
    for (Split packet : all.subList(0, places)) {
      send(packet, 0);
      script.waitFor(1);
    }
    meanwhile.accept(all);
    all.subList(places, all.size()).forEach(packet -> send(packet, 0));
    // The youngest comes first, as one that has given way would crowd out another.
    for (int i = all.size() - 1; i >= 0; i--) {
      finish(all.get(i), 1, 2);
    }
    startAfresh();
  }

  private void counts(Addresses way, boolean inIp) {
    int pieceBytes = inIp ? 8 : 3;
    for (int count : new int[] {MOST_FRAGMENTS - 1, MOST_FRAGMENTS, MOST_FRAGMENTS + 1}) {
      int bytes = count * pieceBytes;
      for (int round = 0; round < 3; round++) {
        boolean shuffled = round > 0;
        script.tryData(
            bytes,
            data -> {
              List<byte[]> frames =
                  new Shreds(script, way, inIp)
                      .evenly(Arrays.copyOf(data, bytes), count, pieceBytes);
              if (shuffled) {
                Collections.shuffle(frames, new Random(script.dice.bits()));
                frames.add(count - 1, frames.get(script.dice.below(count - 1)));
              }
              script.up(frames);
            });
      }
      script.rest();
    }
  }

  private void sizes(Addresses way, boolean inIp) {
    int step = inIp ? 8 : 1;
    int beat = script.beatBytes();
    for (int first = step; first <= beat + step; first += step) {
      for (int second : new int[] {step, step * script.dice.between(1, beat / step + 1)}) {
        int[] places = {first, first + second};
        int bytes = Math.max(SMALL_DATA, first + second + script.dice.between(1, beat));
        script.tryData(
            bytes,
            data ->
                script.up(new Shreds(script, way, inIp).at(Arrays.copyOf(data, bytes), places)));
      }
    }
    int most = script.windowBytes();
    for (int bytes : new int[] {most, most + 1}) {
      for (int[] order : new int[][] {ORDERS[0], ORDERS[5]}) {
        byte[] name = script.newName();
        byte[] packet = script.odd.withTrailer(script.data(name, bytes), bytes);
        finish(
            new Split(name, new Shreds(script, way, inIp).at(packet, 64, most / 16 * 8 + 8)),
            order);
        script.rest();
      }
    }
  }

  /** The count of packets that are put together shows which bits of a header part two fragments. */
  private void headerBits(Addresses anyWay, boolean inIp) {
    // With the node's port at both ends, a frame is still taken if either is changed.
    int port = script.node.node().udpPort();
    Addresses way = anyWay.carrier() == Carrier.ETHERNET ? anyWay : anyWay.withPorts(port, port);
    int headers = OddFrames.headerBytes(way) + (inIp ? 0 : LpFragment.HEADER_BYTES - 4);
    byte[] data = script.data(script.newName(), SMALL_DATA);
    for (int bit = 0; bit < Byte.SIZE * headers; bit++) {
      List<byte[]> halves = new Shreds(script, way, inIp).inTwo(data);
      if (inIp) {
        // With no UDP checksum, that cannot be what parts them.
        halves.set(0, OddFrames.withWord(halves.get(0), OddFrames.udpChecksumAt(way), 0));
      }
      int changed = bit / Byte.SIZE < headers - Carrier.UDP_HEADER_BYTES ? bit % 2 : 0;
      script.send(Side.UP, halves.get(1 - changed));
      script.up(OddFrames.flippedAndMended(way, halves.get(changed), bit));
      if (bit % 64 == 63) {
        script.rest();
      }
    }
    startAfresh();
  }

  /** The same numbers, from other carriers and of the other kind, and Sequences that carry. */
  private void lookalikes() {
    int port = script.node.node().udpPort();
    Endpoint host = new Endpoint(2, BigInteger.ZERO, port);
    Addresses ipv4 = Addresses.of(Carrier.UDP_IPV4, host, host.withPort(0));
    List<Shreds> kinds =
        List.of(
            new Shreds(ipv4, true, 0),
            new Shreds(ipv4, false, 0),
            new Shreds(ipv4.withVlan(0), false, 0),
            new Shreds(Addresses.of(Carrier.UDP_IPV6, host, host.withPort(0)), false, 0),
            new Shreds(Addresses.of(Carrier.ETHERNET, host, host), false, 0));
    for (Shreds one : kinds) {
      for (Shreds other : kinds) {
        script.tryData(
            SMALL_DATA,
            data -> {
              script.send(Side.UP, one.inTwo(data).get(0));
              script.up(other.inTwo(script.data(script.newName(), SMALL_DATA)));
              script.send(Side.UP, one.inTwo(data).get(1));
            });
        script.waitFor(REASSEMBLY_MILLIS);
      }
    }
    for (int bits = Byte.SIZE; bits <= Long.SIZE; bits += Byte.SIZE) {
      var carrying = new Shreds(ipv4, false, Sizes.mask(bits));
      script.tryData(SMALL_DATA, data -> script.up(carrying.at(data, 8, 16)));
    }
    startAfresh();
  }

  /** Every place holds a large packet at once, and none spills into another. */
  private void fullBuffers() {
    int places = script.node.node().reassemblies();
    List<Split> all = new ArrayList<>();
    for (int i = 0; i < places; i++) {
      byte[] name = script.newName();
      byte[] data = script.data(name, MOST_BYTES_UNDER_WAY / places);
      int third = data.length / 24 * 8;
      var shreds = new Shreds(script, script.neighbours.way(Carrier.UDP_IPV4), i % 2 == 0);
      all.add(new Split(name, shreds.at(data, third, 2 * third)));
    }
    all.forEach(packet -> send(packet, 2));
    all.forEach(packet -> send(packet, 0));
    all.forEach(packet -> finish(packet, 1));
  }
}
