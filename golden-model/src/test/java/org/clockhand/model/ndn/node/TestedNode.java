package org.clockhand.model.ndn.node;

import static org.clockhand.model.tlv.Tlv.element;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.tlv.Tlv;

/** A node's model, with packets and addresses for its tests. */
final class TestedNode {
  /** So W is 4,128. */
  static final ContentStoreShape STORE = ContentStoreShape.DEFAULT.withMaxPacketBytes(4_000);

  static final int W = STORE.windowBytes();
  static final byte[] KEY = hex("000102030405060708090a0b0c0d0e0f");

  /** From a consumer to a producer. */
  static final Addresses ETHERNET =
      Addresses.of(Carrier.ETHERNET, Endpoint.of(0x020000000001L), Endpoint.of(0x020000000002L));

  static final Addresses IPV4 = overUdp(Carrier.UDP_IPV4, "0a0000");
  static final Addresses IPV6 = overUdp(Carrier.UDP_IPV6, "fd" + "00".repeat(14));

  final NodeModel model;
  long millis;

  TestedNode() {
    this(NodeShape.DEFAULT);
  }

  TestedNode(NodeShape shape) {
    this(EngineSpec.of("fifo", 64).withContentStore(STORE).withNode(shape), MemoryFaults.NONE);
  }

  TestedNode(EngineSpec spec, MemoryFaults faults) {
    model = new NodeModel(spec, KEY, faults, 0);
  }

  private static Addresses overUdp(Carrier carrier, String network) {
    return Addresses.of(
        carrier,
        Endpoint.of(ETHERNET.source().mac(), hex(network + "01"), 0xc000),
        Endpoint.of(ETHERNET.destination().mac(), hex(network + "02"), 6363));
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
  }

  static byte[] interest(String name) {
    return element(Tlv.INTEREST, Tlv.name(name));
  }

  static byte[] data(String name) {
    return element(Tlv.DATA, Tlv.name(name), hex("16031b0100 1700"));
  }

  /** Of so many bytes, from 300 on. */
  static byte[] data(String name, int bytes, long seed) {
    byte[] content = new byte[bytes - Tlv.name(name).length - 15];
    new Random(seed).nextBytes(content);
    return element(Tlv.DATA, Tlv.name(name), element(Tlv.CONTENT, content), hex("16031b0100 1700"));
  }

  static Frame frame(byte[] bytes) {
    return Frame.of(0, bytes, 0, STORE.beatBytes());
  }

  NodeOutcome send(Side from, Frame frame) {
    return model.accept(from, new Frame(millis, frame.lanes(), frame.keep(), frame.user()));
  }

  NodeOutcome down(byte[] bytes) {
    return send(Side.DOWN, frame(bytes));
  }

  NodeOutcome up(byte[] bytes) {
    return send(Side.UP, frame(bytes));
  }

  boolean answers(String name) {
    return !down(ETHERNET.wrap(interest(name))).passes();
  }

  TestedNode holding(String name, byte[] data) {
    answers(name);
    up(ETHERNET.swapped().wrap(data));
    return this;
  }

  TestedNode holding(String name) {
    return holding(name, data(name));
  }

  List<byte[]> repliesTo(byte[] frame) {
    return down(frame).replies().stream().map(Frame::bytes).toList();
  }
}
