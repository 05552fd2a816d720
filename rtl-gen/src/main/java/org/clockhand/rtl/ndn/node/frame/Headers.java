package org.clockhand.rtl.ndn.node.frame;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.zeros;
import static org.clockhand.rtl.ndn.node.frame.Protocols.ETHERNET_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV6;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV6_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.NDN;
import static org.clockhand.rtl.ndn.node.frame.Protocols.PLAIN_IPV4;
import static org.clockhand.rtl.ndn.node.frame.Protocols.TAG_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.VLAN;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/**
 * The fields of a frame's Ethernet, IP and UDP headers, a cycle after its first bytes. A field that
 * has not yet arrived is stale, but never matters to the bytes before it.
 */
final class Headers {
  final Signal macs;
  final Signal isTagged;
  final Signal tag;
  final Signal isBare;
  final Signal isIp4;
  final Signal isIp6;
  final Signal isUdp;
  final Signal hosts;
  final Signal ip4;

  final Signal udp;
  final Signal carried;
  final Signal start;
  final Signal end;

  /** {@code first} has the frame's first byte in its highest bits. */
  Headers(Component in, Signal first) {
    in.section("Find the headers' fields");
    Signal tagged = in.wire("has_tag", at(first, 12, 2).eq(VLAN));
    int rest = 2 + IPV6_BYTES + UDP_BYTES;
    Signal inner =
        in.wire("inner", tagged.mux(at(first, 12 + TAG_BYTES, rest), at(first, 12, rest)));
    Signal type = at(inner, 0, 2);
    Signal ip = inner.low(inner.width() - Short.SIZE);
    Signal four = in.wire("has_ip4", type.eq(IPV4));
    Signal six = in.wire("has_ip6", type.eq(IPV6));

    macs = in.delay("macs", at(first, 0, 12)).comment("The destination, and then the source.");
    isTagged = in.delay("is_tagged", tagged).comment("It has a VLAN tag.");
    tag = in.delay("tag", at(first, 14, 2).gate(tagged)).comment("That tag, or 0.");
    isBare = in.delay("is_bare", type.eq(NDN)).comment("It is NDN straight over Ethernet.");
    isIp4 = in.delay("is_ip4", four).comment("It is IPv4.");
    isIp6 = in.delay("is_ip6", six).comment("It is IPv6.");
    isUdp =
        in.delay(
                "is_udp",
                anyOf(
                    allOf(four, at(ip, 0, 1).eq(PLAIN_IPV4), at(ip, 9, 1).eq(UDP)),
                    allOf(six, ip.high(4).eq(6), at(ip, 6, 1).eq(UDP))))
            .comment("It is UDP, with no IP option.");
    Signal hosts4 = concat(at(ip, 12, 4).zeroExtend(128), at(ip, 16, 4).zeroExtend(128));
    hosts =
        in.delay("hosts", at(ip, 8, 32).gate(six).or(hosts4.gate(four)))
            .comment("The IP source, and then the destination.");
    ip4 = in.delay("ip4", at(ip, 0, 12)).comment("The IPv4 header before those.");
    udp =
        in.delay(
                "udp",
                at(ip, IPV6_BYTES, UDP_BYTES)
                    .gate(six)
                    .or(at(ip, IPV4_BYTES, UDP_BYTES).gate(four)))
            .comment("The UDP header.");
    carried =
        in.delay("carried", six.mux(at(ip, 4, 2), at(ip, 2, 2).sub(IPV4_BYTES)))
            .comment("The length of the IP payload.");

    Signal isLater = offsetIn(at(ip, 0, 12)).any();
    Signal ipBytes =
        four.mux(
            isLater.mux(length(IPV4_BYTES), length(IPV4_BYTES + UDP_BYTES)),
            length(IPV6_BYTES + UDP_BYTES).gate(six));
    Signal link = tagged.mux(length(ETHERNET_BYTES + TAG_BYTES), length(ETHERNET_BYTES));
    start = in.delay("start", link.add(ipBytes)).comment("The offset of what follows the headers.");
    Signal stated = six.mux(at(ip, 4, 2), at(ip, 2, 2)).zeroExtend(link.width());
    end =
        in.delay("ip_end", link.add(length(IPV6_BYTES).gate(six)).add(stated))
            .comment("That of the IP packet's end.");
  }

  Signal identification() {
    return at(ip4, 4, 2);
  }

  Signal hasMoreFragments() {
    return isIp4.and(at(ip4, 6, 1).bit(5));
  }

  /** In bytes. */
  Signal fragmentOffset() {
    return offsetIn(ip4).gate(isIp4);
  }

  Signal sourcePort() {
    return at(udp, 0, 2);
  }

  Signal destinationPort() {
    return at(udp, 2, 2);
  }

  Signal udpLength() {
    return at(udp, 4, 2);
  }

  Signal udpChecksum() {
    return at(udp, 6, 2);
  }

  /** Whether any of its addresses is a group's. */
  Signal isGroup() {
    List<Signal> groups = new ArrayList<>();
    split(macs, 48).forEach(mac -> groups.add(at(mac, 0, 1).bit(0)));
    for (Signal host : split(hosts, 128)) {
      groups.add(isIp6.mux(host.high(Byte.SIZE).all(), host.low(Integer.SIZE).high(3).all()));
    }
    return anyOf(groups);
  }

  private static Signal offsetIn(Signal ip4) {
    return concat(at(ip4, 6, 2).low(13), zeros(3));
  }

  /** With a spare bit, since a length that lies may reach beyond 65,535. */
  private static Signal length(int bytes) {
    return constant(bytes, NodeSizes.LENGTH_BITS + 1);
  }

  private static Signal at(Signal number, int offset, int bytes) {
    return number.high((offset + bytes) * Byte.SIZE).low(bytes * Byte.SIZE);
  }
}
