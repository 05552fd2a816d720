package org.clockhand.rtl.ndn.node.frame;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Sender;

/** What the streams between the stages of a node carry. */
public record FrameBundles(NodeSizes sizes) {
  /** Each is a number in the byte order of the network, and is 0 if the frame has none. */
  public record Addresses(
      Field destinationMac,
      Field sourceMac,
      Field isTagged,
      Field tag,
      Field isIp4,
      Field isIp6,
      Field sourceIp,
      Field destinationIp,
      Field sourcePort,
      Field destinationPort)
      implements Bundle {}

  /** What a reply's checksums need of those. */
  public record AddressSums(Field hostSum, Field flowSum) implements Bundle {}

  /** Which part of a packet a frame holds. IPv4 counts in bytes, and NDNLPv2 in fragments. */
  public record Portion(
      Field first, Field end, Field isLast, Field told, Field sum, Field isUnchecked)
      implements Bundle {}

  /** What is found out about a frame. If it is not taken, the other fields mean nothing. */
  public record Report(
      Field isTaken,
      Field isGroup,
      Field place,
      Field start,
      Field bytes,
      Addresses addresses,
      AddressSums sums,
      Field isIpFragment,
      Field identification,
      Portion portion)
      implements Bundle {}

  /** A beat that leaves a port's buffer. */
  public record Inspected(Beat beat, Field isTaken) implements Bundle {}

  /** What a run of bytes is to the content store. */
  public record Purpose(Field sender, Field isNothing) implements Bundle {}

  /** A run of bytes in a RAM. */
  public record Extent(Field place, Field bytes, Field endsPacket, Purpose purpose, Field row)
      implements Bundle {}

  /** The bytes of such a run in one beat. */
  public record Slice(Field data, Field from, Field through, Field last, Purpose purpose)
      implements Bundle {}

  public static final Addresses ADDRESSES =
      new Addresses(
          bits("destination_mac", 48, "The Ethernet address that it goes to"),
          bits("source_mac", 48, "The one that it comes from"),
          flag("is_tagged", "It has a VLAN tag"),
          bits("tag", 16, "That tag's priority and number"),
          flag("is_ip4", "It is IPv4"),
          flag("is_ip6", "It is IPv6"),
          bits("source_ip", 128, "The IP address that it comes from"),
          bits("destination_ip", 128, "The one that it goes to"),
          bits("source_port", 16, "The UDP port that it comes from"),
          bits("destination_port", 16, "The one that it goes to"));

  public static final AddressSums SUMS =
      new AddressSums(
          bits("host_sum", 16, "The Internet sum of both IP addresses"),
          bits("flow_sum", 16, "That of those and both ports"));

  public static final Portion PORTION =
      new Portion(
          length("first", "Where in the packet it starts"),
          length("beyond", "Where the next starts"),
          flag("is_last", "None follows it"),
          length("told", "The length of the packet, or 0 if it tells none"),
          bits("sum", 16, "Its Internet sum; for IPv4, its part in the UDP checksum"),
          flag("is_unchecked", "The packet has no such checksum"));

  public static final Field TIME = bits("time", Geometry.TIME_BITS, "When the frame ended");

  private static final Purpose PURPOSE =
      new Purpose(
          bits("sender", Sender.BITS, "Who sent the packet"),
          flag("is_nothing", "The frame completes no packet, and this only ends its turn"));

  public static Field length(String name, String meaning) {
    return bits(name, NodeSizes.LENGTH_BITS, meaning);
  }

  public Bundles store() {
    return new Bundles(sizes.store());
  }

  /** As at the ports. */
  public Channel<Beat> frames(String name, String offer) {
    return Channel.of(name, offer, new NodePorts(sizes.store().spec()).beat());
  }

  public Channel<Inspected> inspected() {
    return Channel.of(
        "out",
        "The oldest beat is offered, once its frame has been inspected",
        new Inspected(frames("", "").bundle(), isTaken()));
  }

  /** Only frames from down are answered, and only those from up are put together. */
  public Channel<Report> reports(Side side) {
    boolean isUp = side == Side.UP;
    return Channel.of(
        "report",
        "A frame has been inspected",
        new Report(
            isTaken(),
            flag("is_group", "One of its addresses is a group's").onlyIf(!isUp),
            place(sizes.placeBits()),
            length("start", "The offset of its payload").onlyIf(isUp),
            bytes(),
            ADDRESSES,
            new AddressSums(SUMS.hostSum().onlyIf(!isUp), SUMS.flowSum().onlyIf(!isUp)),
            flag("is_ip_fragment", "It is a fragment of an IPv4 packet").onlyIf(isUp),
            bits("identification", 16, "That packet's").onlyIf(isUp),
            new Portion(
                PORTION.first().onlyIf(isUp),
                PORTION.end().onlyIf(isUp),
                PORTION.isLast().onlyIf(isUp),
                PORTION.told().onlyIf(isUp),
                PORTION.sum().onlyIf(isUp),
                PORTION.isUnchecked().onlyIf(isUp))));
  }

  /** With no bits for a row, the RAM has none. */
  public Extent extent(int placeBits, int rowBits) {
    return new Extent(
        place(placeBits),
        bytes(),
        flag("ends_packet", "It is the packet's last"),
        PURPOSE,
        bits("row", rowBits, "The row that it lies in"));
  }

  public Channel<Slice> slices(String name) {
    Bundles.Piece piece = store().piece();
    return Channel.of(
        name,
        "Bytes of a packet for the content store are offered",
        new Slice(piece.data(), piece.from(), piece.through(), piece.last(), PURPOSE));
  }

  public Field bytes() {
    return bits("bytes", sizes.store().offsetBits(), "The length of the payload");
  }

  private static Field place(int placeBits) {
    return bits("place", placeBits, "Where in the RAM the payload starts");
  }

  private static Field isTaken() {
    return flag("is_taken", "The frame is taken as NDN");
  }
}
