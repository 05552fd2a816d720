package org.clockhand.model.trace.capture;

import static org.clockhand.model.trace.capture.HeaderBytes.skip;
import static org.clockhand.model.trace.capture.HeaderBytes.take;
import static org.clockhand.model.trace.capture.HeaderBytes.unsignedByte;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.trace.capture.IpFragments.DatagramId;
import org.clockhand.model.trace.input.LeftOut;

/**
 * Finds NDN in UDP or VXLAN on IPv4 and IPv6. Checksums are not checked, as a sender's own capture
 * has them wrong when its network card fills them in.
 */
final class IpLayer {
  private static final int VXLAN_PORT = 4789;
  private static final int VXLAN_HEADER_BYTES = 8;

  /** Set in VXLAN's first byte, and in that of no NDN packet. */
  private static final int VXLAN_FLAG = 0x08;

  private static final int HOP_BY_HOP = 0;
  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int ROUTING = 43;
  private static final int FRAGMENT = 44;
  private static final int AUTHENTICATION = 51;
  private static final int DESTINATION_OPTIONS = 60;
  private static final Set<Integer> EXTENSIONS =
      Set.of(HOP_BY_HOP, ROUTING, FRAGMENT, AUTHENTICATION, DESTINATION_OPTIONS);

  private static final int IPV4_HEADER_BYTES = 20;
  private static final int IPV6_HEADER_BYTES = 40;
  private static final int UDP_HEADER_BYTES = 8;

  static final String OTHER_TRAFFIC = "frames of other traffic";

  final IpFragments fragments;
  private final Set<Integer> ports;
  private final LinkLayer links;
  private final LeftOut leftOut;

  /** {@code links} opens the frames that come out of a tunnel. */
  IpLayer(Set<Integer> ports, LinkLayer links, LeftOut leftOut) {
    this.fragments = new IpFragments(leftOut);
    this.ports = ports;
    this.links = links;
    this.leftOut = leftOut;
  }

  Optional<byte[]> open(ByteBuffer packet, long nanos) {
    return switch (unsignedByte(packet.duplicate()) >> 4) {
      case 4 -> ipv4(packet, nanos);
      case 6 -> ipv6(packet, nanos);
      default -> leftOut.skip(OTHER_TRAFFIC);
    };
  }

  private Optional<byte[]> ipv4(ByteBuffer packet, long nanos) {
    ByteBuffer header = take(packet, IPV4_HEADER_BYTES);
    int protocol = Byte.toUnsignedInt(header.get(9));
    if (protocol != UDP) {
      return notUdp(protocol);
    }
    int headerBytes = 4 * (header.get(0) & 0xf);
    skip(packet, headerBytes - IPV4_HEADER_BYTES);
    ByteBuffer payload = take(packet, header.getChar(2) - headerBytes);

    var id = new DatagramId(header.slice(12, 8), header.getChar(4));
    int offset = 8 * (header.getChar(6) & 0x1fff);
    boolean more = (header.getChar(6) & 0x2000) != 0;
    return fragments.add(id, offset, more, payload, nanos).flatMap(this::udp);
  }

  private Optional<byte[]> ipv6(ByteBuffer packet, long nanos) {
    ByteBuffer header = take(packet, IPV6_HEADER_BYTES);
    int next = Byte.toUnsignedInt(header.get(6));
    if (!mayLeadToUdp(next)) {
      return notUdp(next);
    }
    ByteBuffer payload = take(packet, header.getChar(4));
    while (EXTENSIONS.contains(next)) {
      int type = next;
      next = unsignedByte(payload);
      int length = unsignedByte(payload);
      if (type != FRAGMENT) {
        skip(payload, (type == AUTHENTICATION ? 4 : 8) * length + 6);
      } else if (mayLeadToUdp(next)) {
        int place = payload.getChar();
        var id = new DatagramId(header.slice(8, 32), payload.getInt());
        var whole = fragments.add(id, place & ~7, (place & 1) != 0, payload, nanos);
        if (whole.isEmpty()) {
          return Optional.empty();
        }
        payload = whole.get();
      }
    }
    return next == UDP ? udp(payload) : notUdp(next);
  }

  private static boolean mayLeadToUdp(int next) {
    return next == UDP || EXTENSIONS.contains(next);
  }

  private Optional<byte[]> udp(ByteBuffer datagram) {
    ByteBuffer header = take(datagram, UDP_HEADER_BYTES);
    int from = header.getChar(0);
    int to = header.getChar(2);
    boolean mayTunnel =
        to == VXLAN_PORT || (ports.contains(to) && !CapturedPackets.NFD_PORTS.contains(to));
    boolean tunnel = mayTunnel && (datagram.duplicate().get() & VXLAN_FLAG) != 0;
    if (!tunnel && !ports.contains(from) && !ports.contains(to)) {
      return leftOut.skip("UDP datagrams on ports that --udp-port does not name");
    }
    ByteBuffer payload = take(datagram, header.getChar(4) - UDP_HEADER_BYTES);
    return tunnel
        ? links.tunnelled(skip(payload, VXLAN_HEADER_BYTES))
        : Optional.of(HeaderBytes.rest(payload));
  }

  private Optional<byte[]> notUdp(int protocol) {
    return leftOut.skip(protocol == TCP ? "TCP segments" : OTHER_TRAFFIC);
  }
}
