package org.clockhand.model.ndn.node;

import static org.clockhand.model.ndn.node.Carrier.UDP_HEADER_BYTES;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.tlv.Tlv;

/**
 * The way that a frame goes. It builds frames with right lengths and checksums, padded to 60 bytes,
 * and {@link Carried} reads them.
 *
 * @param vlan the 16 bits of its tag that follow the type
 */
public record Addresses(Carrier carrier, OptionalInt vlan, Endpoint source, Endpoint destination) {
  public static final int SHORTEST_FRAME_BYTES = 60;

  static final int MAC_BYTES = 6;
  static final int VLAN_TYPE = 0x8100;
  static final int UDP = 17;
  static final int MORE_FRAGMENTS = 0x2000;

  /** An IPv4 fragment's offset counts in these. */
  static final int OFFSET_BYTES = 8;

  private static final int DO_NOT_FRAGMENT = 0x4000;
  private static final int HOPS = 64;

  /** With no VLAN tag. */
  public static Addresses of(Carrier carrier, Endpoint source, Endpoint destination) {
    return new Addresses(carrier, OptionalInt.empty(), source, destination);
  }

  public Addresses withVlan(int tag) {
    return new Addresses(carrier, OptionalInt.of(tag), source, destination);
  }

  public Addresses withSource(Endpoint other) {
    return new Addresses(carrier, vlan, other, destination);
  }

  public Addresses withDestination(Endpoint other) {
    return new Addresses(carrier, vlan, source, other);
  }

  /** The way back. */
  public Addresses swapped() {
    return new Addresses(carrier, vlan, destination, source);
  }

  /** Up to the end of the EtherType. */
  public int ethernetBytes() {
    return 2 * MAC_BYTES + (vlan.isPresent() ? 6 : 2);
  }

  /** The frame of this payload. */
  public byte[] wrap(byte[] payload) {
    return switch (carrier) {
      case ETHERNET -> frame(payload);
      case UDP_IPV4 -> ipv4(0, DO_NOT_FRAGMENT, datagram(payload));
      case UDP_IPV6 -> ipv6(datagram(payload));
    };
  }

  public boolean fits(byte[] payload, int mtu) {
    return carrier.headerBytes() + payload.length <= mtu;
  }

  /** The frames of this payload in NDNLPv2 fragments, each as full as this MTU allows. */
  public List<byte[]> lpFragments(byte[] payload, int mtu, long firstSequence) {
    int pieceBytes = mtu - carrier.headerBytes() - LpFragment.HEADER_BYTES;
    return LpFragment.cut(payload, pieceBytes, firstSequence).stream()
        .map(piece -> wrap(piece.encode()))
        .toList();
  }

  /** The same in IPv4 fragments. */
  public List<byte[]> ipv4Fragments(byte[] payload, int mtu, int identification) {
    byte[] datagram = datagram(payload);
    int pieceBytes = (mtu - carrier.ipHeaderBytes) / OFFSET_BYTES * OFFSET_BYTES;
    List<byte[]> frames = new ArrayList<>();
    for (int offset = 0; offset < datagram.length; offset += pieceBytes) {
      int end = Math.min(datagram.length, offset + pieceBytes);
      byte[] piece = Arrays.copyOfRange(datagram, offset, end);
      frames.add(ipv4Fragment(identification, offset, end < datagram.length, piece));
    }
    return frames;
  }

  /** The frame of these bytes of a {@link #datagram}. The offset divides by 8. */
  public byte[] ipv4Fragment(int identification, int offset, boolean more, byte[] piece) {
    if (carrier != Carrier.UDP_IPV4) {
      throw new IllegalStateException("IPv4 fragments need IPv4 addresses, not " + carrier);
    }
    return ipv4(identification, (more ? MORE_FRAGMENTS : 0) | offset / OFFSET_BYTES, piece);
  }

  /** This payload behind its UDP header. */
  public byte[] datagram(byte[] payload) {
    ByteBuffer datagram = ByteBuffer.allocate(UDP_HEADER_BYTES + payload.length);
    datagram.putChar((char) source.port()).putChar((char) destination.port());
    datagram.putChar((char) datagram.capacity()).putChar('\0').put(payload);
    int checksum = udpChecksum(datagram.array());
    // A 0 would say that there is none.
    return datagram.putChar(6, (char) (checksum == 0 ? 0xffff : checksum)).array();
  }

  /** Whether a datagram's checksum is right, or is left out where it may be. */
  boolean accepts(byte[] datagram) {
    return ByteBuffer.wrap(datagram).getChar(6) == 0
        ? carrier == Carrier.UDP_IPV4
        : udpChecksum(datagram) == 0;
  }

  /** Whether a MAC or an IP address is that of a group. */
  public boolean hasGroup() {
    return source.isGroup(carrier) || destination.isGroup(carrier);
  }

  public Addresses withPorts(int from, int to) {
    return new Addresses(carrier, vlan, source.withPort(from), destination.withPort(to));
  }

  private int udpChecksum(byte[] datagram) {
    byte[] protocolAndLength = ByteBuffer.allocate(8).putInt(UDP).putInt(datagram.length).array();
    return InternetChecksum.of(ipAddresses(), protocolAndLength, datagram);
  }

  private byte[] ipAddresses() {
    return Tlv.join(source.ipBytes(carrier), destination.ipBytes(carrier));
  }

  private byte[] ipv4(int identification, int flagsAndOffset, byte[] payload) {
    ByteBuffer header = ByteBuffer.allocate(carrier.ipHeaderBytes);
    header.putChar((char) 0x4500).putChar((char) (header.capacity() + payload.length));
    header.putChar((char) identification).putChar((char) flagsAndOffset);
    header.put((byte) HOPS).put((byte) UDP).putChar('\0').put(ipAddresses());
    header.putChar(10, (char) InternetChecksum.of(header.array()));
    return frame(Tlv.join(header.array(), payload));
  }

  private byte[] ipv6(byte[] payload) {
    ByteBuffer header = ByteBuffer.allocate(carrier.ipHeaderBytes);
    header.putInt(6 << 28).putChar((char) payload.length);
    header.put((byte) UDP).put((byte) HOPS).put(ipAddresses());
    return frame(Tlv.join(header.array(), payload));
  }

  private byte[] frame(byte[] payload) {
    ByteBuffer frame =
        ByteBuffer.allocate(Math.max(SHORTEST_FRAME_BYTES, ethernetBytes() + payload.length));
    for (long mac : List.of(destination.mac(), source.mac())) {
      frame.putChar((char) (mac >> Integer.SIZE)).putInt((int) mac);
    }
    vlan.ifPresent(tag -> frame.putChar((char) VLAN_TYPE).putChar((char) tag));
    return frame.putChar((char) carrier.etherType).put(payload).array();
  }
}
