package org.clockhand.model.ndn.node;

import static org.clockhand.model.ndn.node.Carrier.UDP_HEADER_BYTES;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What an Ethernet frame holds, if it has the headers of a {@link Carrier}, on any UDP port.
 *
 * @param addresses with the ports 0 for an IPv4 fragment that is not the first
 * @param payload straight over Ethernet it has the padding too. Of an IPv4 fragment it is the IP
 *     payload. It is not compared by {@code equals}
 * @param checksumsRight those that can be checked in this frame alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record Carried(
    Addresses addresses, byte[] payload, boolean checksumsRight, Optional<IpFragment> ipFragment) {
  /** Where an IPv4 fragment belongs. The offset is in bytes. */
  public record IpFragment(int identification, int offset, boolean more) {}

  /** Takes any bytes, and never throws. */
  public static Optional<Carried> read(byte[] frame) {
    try {
      return ethernet(ByteBuffer.wrap(frame));
    } catch (BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  private static Optional<Carried> ethernet(ByteBuffer bytes) {
    Endpoint destination = Endpoint.of(mac(bytes));
    Endpoint source = Endpoint.of(mac(bytes));
    int type = bytes.getChar();
    OptionalInt vlan = OptionalInt.empty();
    if (type == Addresses.VLAN_TYPE) {
      vlan = OptionalInt.of(bytes.getChar());
      type = bytes.getChar();
    }
    for (Carrier carrier : Carrier.values()) {
      if (carrier.etherType == type) {
        var link = new Addresses(carrier, vlan, source, destination);
        return switch (carrier) {
          case ETHERNET ->
              Optional.of(
                  new Carried(link, take(bytes, bytes.remaining()), true, Optional.empty()));
          case UDP_IPV4 -> ipv4(link, bytes);
          case UDP_IPV6 -> ipv6(link, bytes);
        };
      }
    }
    return Optional.empty();
  }

  private static Optional<Carried> ipv4(Addresses link, ByteBuffer bytes) {
    ByteBuffer header = ByteBuffer.wrap(take(bytes, link.carrier().ipHeaderBytes));
    if (header.get(0) != 0x45 || header.get(9) != Addresses.UDP) {
      return Optional.empty();
    }
    byte[] payload = take(bytes, header.getChar(2) - header.capacity());
    boolean right = InternetChecksum.of(header.array()) == 0;
    int place = header.getChar(6);
    var fragment =
        new IpFragment(
            header.getChar(4),
            place % Addresses.MORE_FRAGMENTS * Addresses.OFFSET_BYTES,
            (place & Addresses.MORE_FRAGMENTS) != 0);
    Addresses hosts = withIps(link, header.position(12));
    if (fragment.offset() == 0 && !fragment.more()) {
      return udp(hosts, payload, right);
    }
    Addresses addresses = fragment.offset() == 0 ? withPorts(hosts, payload) : hosts;
    return Optional.of(new Carried(addresses, payload, right, Optional.of(fragment)));
  }

  private static Optional<Carried> ipv6(Addresses link, ByteBuffer bytes) {
    ByteBuffer header = ByteBuffer.wrap(take(bytes, link.carrier().ipHeaderBytes));
    if ((header.get(0) & 0xf0) != 0x60 || header.get(6) != Addresses.UDP) {
      return Optional.empty();
    }
    return udp(withIps(link, header.position(8)), take(bytes, header.getChar(4)), true);
  }

  private static Optional<Carried> udp(Addresses hosts, byte[] datagram, boolean headerRight) {
    if (datagram.length < UDP_HEADER_BYTES || udpLength(datagram) != datagram.length) {
      return Optional.empty();
    }
    return Optional.of(
        new Carried(
            withPorts(hosts, datagram),
            Arrays.copyOfRange(datagram, UDP_HEADER_BYTES, datagram.length),
            headerRight && hosts.accepts(datagram),
            Optional.empty()));
  }

  /** As its header tells it. */
  static int udpLength(byte[] datagram) {
    return ByteBuffer.wrap(datagram).getChar(4);
  }

  private static Addresses withIps(Addresses link, ByteBuffer bytes) {
    int length = link.carrier().addressBytes;
    return link.withSource(Endpoint.of(link.source().mac(), take(bytes, length), 0))
        .withDestination(Endpoint.of(link.destination().mac(), take(bytes, length), 0));
  }

  private static Addresses withPorts(Addresses hosts, byte[] datagram) {
    ByteBuffer header = ByteBuffer.wrap(datagram);
    return hosts.withPorts(header.getChar(), header.getChar());
  }

  private static long mac(ByteBuffer bytes) {
    return (long) bytes.getChar() << Integer.SIZE | Integer.toUnsignedLong(bytes.getInt());
  }

  private static byte[] take(ByteBuffer bytes, int count) {
    if (count < 0) {
      throw new BufferUnderflowException();
    }
    byte[] taken = new byte[count];
    bytes.get(taken);
    return taken;
  }
}
