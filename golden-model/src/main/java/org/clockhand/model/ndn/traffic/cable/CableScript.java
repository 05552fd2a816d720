package org.clockhand.model.ndn.traffic.cable;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.Dice;
import org.clockhand.model.ndn.traffic.Elements;
import org.clockhand.model.ndn.traffic.Framing;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.PlainPackets;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.model.tlv.Tlv;

/** A node's events, written down one by one. What they must cause is left to the model. */
final class CableScript {
  /** The least for Data with one of this script's names. Every node can store it. */
  static final int SMALL_DATA = 24;

  final EngineSpec node;
  final Dice dice;
  final PlainPackets packets;
  final Neighbours neighbours;
  final OddFrames odd;
  private final Addresses plainWay;
  private final List<NodeEvent> events = new ArrayList<>();
  private long millis;
  private int names;

  CableScript(EngineSpec node, long seed) {
    this.node = node;
    dice = new Dice(new SplittableRandom(seed));
    packets = new PlainPackets(dice.random());
    neighbours = new Neighbours(Framing.MIXED, node, seed);
    odd = new OddFrames(dice, node.contentStore().beatBytes());
    plainWay = neighbours.way(Carrier.ETHERNET);
  }

  /** The writes that forget this name. The spare bytes of its last word are ones. */
  static List<NodeEvent> purgeOf(byte[] name) {
    byte[] padded = Tlv.join(name, new byte[] {-1, -1, -1});
    ByteBuffer words = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
    List<NodeEvent> writes = new ArrayList<>();
    for (int at = 0; at < name.length; at += Integer.BYTES) {
      writes.add(NodeEvent.Write.of(Register.NAME.address + at, words.getInt(at)));
    }
    writes.add(NodeEvent.Write.of(Register.PURGE.address, name.length));
    return writes;
  }

  List<NodeEvent> events() {
    return events;
  }

  int windowBytes() {
    return node.contentStore().windowBytes();
  }

  int beatBytes() {
    return node.contentStore().beatBytes();
  }

  /** Each carrier, without a VLAN tag and with one. */
  List<Addresses> ways() {
    return Stream.of(Carrier.values())
        .flatMap(
            each ->
                Stream.of(neighbours.way(each), neighbours.way(each).withVlan(dice.below(1 << 16))))
        .toList();
  }

  byte[] newName() {
    return Tlv.element(Tlv.GENERIC_COMPONENT, Tlv.integer(names++, Short.BYTES));
  }

  /** Of this size, or of the largest that the node stores. */
  byte[] data(byte[] name, int bytes) {
    return packets.dataOfSize(name, Math.min(bytes, node.contentStore().maxPacketBytes()));
  }

  void waitFor(long gapMillis) {
    millis += gapMillis;
  }

  /** Until so long before {@code now_ms} wraps. */
  void waitForWrap(long leadMillis) {
    millis += Math.floorMod(-leadMillis - millis, 1L << Integer.SIZE);
  }

  void add(NodeEvent event) {
    events.add(event);
  }

  void send(Side side, Frame frame) {
    add(new NodeEvent.Arrival(side, OddFrames.at(millis, frame)));
  }

  void send(Side side, byte[] frame) {
    send(side, odd.beats(frame));
  }

  void up(List<byte[]> frames) {
    frames.forEach(frame -> send(Side.UP, frame));
  }

  /** In the shortest frame that can carry it. */
  void sendPacket(Side side, byte[] packet) {
    send(side, OddFrames.exact(plainWay, packet));
  }

  void ask(byte[] name) {
    sendPacket(Side.DOWN, packets.interest(name));
  }

  void offer(byte[] name) {
    sendPacket(Side.UP, PlainPackets.data(name, Elements.NOTHING));
  }

  /** Stores Data of about this size under a new name, which it returns. */
  byte[] stored(int bytes) {
    byte[] name = newName();
    ask(name);
    sendPacket(Side.UP, data(name, bytes));
    return name;
  }

  /** Asks for a new name before and after its Data is sent, which shows if that was stored. */
  void tryData(int bytes, Consumer<byte[]> send) {
    byte[] name = newName();
    ask(name);
    send.accept(data(name, bytes));
    ask(name);
  }

  void write(Register register, int value) {
    add(NodeEvent.Write.of(register.address, value));
  }

  void purge(byte[] name) {
    events.addAll(purgeOf(name));
  }

  void rest() {
    add(new NodeEvent.Rest());
  }
}
