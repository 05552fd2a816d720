package org.clockhand.rtl.ndn.node.reply;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.AddressSums;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Addresses;
import org.clockhand.rtl.ndn.node.frame.Protocols;

/** What the stages that frame a reply tell each other. */
public record ReplyBundles(FrameBundles frames) {
  /** An LpPacket's header, a Sequence, a FragIndex, a FragCount and a Fragment's header. */
  static final int LONGEST_LINK_HEADER = 24;

  /** The type and the long length of an LpPacket, or of a Fragment. */
  static final int WRAPPER_BYTES = 4;

  /** So many frames may be planned, or be summed and not yet sent. */
  static final int FRAMES_AHEAD = 16;

  /** The widest beat, so that a reply is cut between beats, and alike at every width. */
  private static final int CUT_BYTES = 64;

  /** Of the Interest that is answered. */
  public record Addressee(Addresses addresses, AddressSums sums) implements Bundle {}

  public record Answer(Addressee addressee, Field tokenBytes, Field dataBytes) implements Bundle {}

  /** All of that which the lengths and checksums depend on. */
  record Outline(Field isIp4, Field isIp6, AddressSums sums, Field tokenBytes, Field dataBytes)
      implements Bundle {}

  /** A piece of the content store's reply, and the link header that goes before it. */
  record Envelope(
      Field pieceBytes,
      Field opensToken,
      Field isFinal,
      Field linkHeader,
      Field linkBytes,
      Field udpLength)
      implements Bundle {}

  record Planned(Envelope envelope, Field tokenBytes, AddressSums sums) implements Bundle {}

  record Checksums(Field ip4, Field udp) implements Bundle {}

  record Sealed(Envelope envelope, Checksums checksums) implements Bundle {}

  record Body(Field data) implements Bundle {}

  public static final Addressee ADDRESSEE =
      new Addressee(FrameBundles.ADDRESSES, FrameBundles.SUMS);

  static final Checksums CHECKSUMS =
      new Checksums(
          bits("ip4_checksum", Short.SIZE, "Of the IPv4 header"),
          bits("udp_checksum", Short.SIZE, "Of the UDP datagram"));

  public Channel<Answer> answers() {
    var size = frames.store().fates().bundle().reply();
    return Channel.of(
        "answer",
        "An Interest gets a reply",
        new Answer(ADDRESSEE, size.tokenBytes(), size.dataBytes()));
  }

  Channel<Outline> outlines() {
    Answer answer = answers().bundle();
    Addresses addresses = ADDRESSEE.addresses();
    return Channel.of(
        "outline",
        "A reply is to be planned",
        new Outline(
            addresses.isIp4(),
            addresses.isIp6(),
            ADDRESSEE.sums(),
            answer.tokenBytes(),
            answer.dataBytes()));
  }

  Channel<Planned> plans() {
    return Channel.of(
        "plan",
        "A frame of a reply has been planned",
        new Planned(envelope(), answers().bundle().tokenBytes(), ADDRESSEE.sums()));
  }

  Channel<Sealed> sealed() {
    return Channel.of(
        "sealed", "All of a frame's piece is in the queue", new Sealed(envelope(), CHECKSUMS));
  }

  Channel<Body> bodies() {
    return Channel.of(
        "body", "A beat of a piece is offered", new Body(frames.store().piece().data()));
  }

  Geometry store() {
    return frames.sizes().store();
  }

  int mtu() {
    return frames.sizes().shape().mtu();
  }

  /** The bytes of a reply in each fragment but the last. They fit under any headers. */
  int pieceBytes() {
    int room = mtu() - Protocols.IPV6_BYTES - Protocols.UDP_BYTES - LONGEST_LINK_HEADER;
    return room / CUT_BYTES * CUT_BYTES;
  }

  private static Envelope envelope() {
    return new Envelope(
        FrameBundles.length("piece_bytes", "The bytes of the reply that the frame is made of"),
        flag("opens_token", "They start with an LpPacket's header, which gives way to the new one"),
        flag("is_final", "They are the reply's last"),
        bits("link_header", LONGEST_LINK_HEADER * Byte.SIZE, "The first byte is highest"),
        bits("link_bytes", Sizes.addressBits(LONGEST_LINK_HEADER), "Its length, or 0"),
        FrameBundles.length("udp_length", "The payload's length, and a UDP header's"));
  }
}
