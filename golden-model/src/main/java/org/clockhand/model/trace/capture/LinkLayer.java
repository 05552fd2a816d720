package org.clockhand.model.trace.capture;

import static org.clockhand.model.trace.capture.HeaderBytes.skip;
import static org.clockhand.model.trace.capture.HeaderBytes.unsignedByte;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.trace.capture.LinkFrame.Direction;
import org.clockhand.model.trace.input.LeftOut;

/** Takes a link's headers off a frame, to find NDN or IP under them. */
public final class LinkLayer {
  // The link types of tcpdump.org. Old files have raw IP as 12 or 14.
  public static final int ETHERNET = 1;
  private static final int BSD_LOOPBACK = 0;
  private static final int PPP = 9;
  private static final int OLD_RAW_IP = 12;
  private static final int OPENBSD_RAW_IP = 14;
  private static final int PPP_HDLC = 50;
  private static final int RAW_IP = 101;
  private static final int WIFI = 105;
  private static final int OPENBSD_LOOPBACK = 108;
  private static final int LINUX_COOKED = 113;
  private static final int RADIOTAP = 127;
  private static final int RAW_IPV4 = 228;
  private static final int RAW_IPV6 = 229;
  private static final int LINUX_COOKED_2 = 276;

  public static final int ETHERTYPE_NDN = 0x8624;
  private static final int ETHERTYPE_NDNSIM = 0x7777;
  private static final int ETHERTYPE_IPV4 = 0x0800;
  private static final int ETHERTYPE_IPV6 = 0x86dd;
  private static final int ETHERTYPE_VLAN = 0x8100;
  private static final int ETHERTYPE_QINQ = 0x88a8;
  private static final int ETHERTYPE_OLD_QINQ = 0x9100;

  private static final int LLC_SNAP = 0xaaaa0300;
  private static final int LINUX_OUTGOING = 4;
  private static final int MAX_TUNNELS = 4;

  private static final int PPP_ADDRESS_AND_CONTROL = 0xff03;
  private static final int PPP_IPV4 = 0x21;
  private static final int PPP_IPV6 = 0x57;
  private static final int PPP_NDNSIM = 0x77;

  private static final String SNAPPED = "frames cut by the snap length";

  private final IpLayer ip;
  private final WifiLayer wifi;
  private final LeftOut leftOut;

  // Of the frame that is being opened.
  private long nanos;
  private boolean snapped;
  private int tunnels;

  /** {@code ports} are those on which UDP carries NDN. */
  LinkLayer(Set<Integer> ports, LeftOut leftOut) {
    this.ip = new IpLayer(ports, this, leftOut);
    this.wifi = new WifiLayer(leftOut);
    this.leftOut = leftOut;
  }

  /** For the end of the capture. */
  void end() {
    ip.fragments.giveUpAll();
  }

  static Direction directionOf(LinkFrame frame) {
    int type = frame.linkType();
    int at = type == LINUX_COOKED ? 1 : type == LINUX_COOKED_2 ? 10 : Integer.MAX_VALUE;
    if (at >= frame.bytes().limit()) {
      return frame.direction();
    }
    return frame.bytes().get(at) == LINUX_OUTGOING ? Direction.OUT : Direction.IN;
  }

  /** All its bytes, unless the capture lacks some. */
  Optional<byte[]> whole(LinkFrame frame) {
    return frame.snapped() ? leftOut.skip(SNAPPED) : Optional.of(HeaderBytes.rest(frame.bytes()));
  }

  /** Its NDN packets. None if it is left out, or is an IP fragment that waits for the rest. */
  List<byte[]> open(LinkFrame frame) {
    ByteBuffer bytes = frame.bytes().duplicate();
    nanos = frame.nanos();
    snapped = frame.snapped();
    tunnels = 0;
    try {
      Stream<Optional<byte[]>> packets =
          switch (frame.linkType()) {
            case WIFI -> wifi.payloads(bytes, false).stream().map(this::llc);
            case RADIOTAP -> wifi.belowRadiotap(bytes).stream().map(this::llc);
            default -> Stream.of(wired(frame.linkType(), bytes));
          };
      return packets.flatMap(Optional::stream).toList();
    } catch (BufferUnderflowException e) {
      leftOut.add(snapped ? SNAPPED : "damaged frames");
      return List.of();
    }
  }

  private Optional<byte[]> wired(int linkType, ByteBuffer bytes) {
    return switch (linkType) {
      case ETHERNET -> byEtherType(skip(bytes, 12).getChar(), bytes);
      case LINUX_COOKED -> byEtherType(skip(bytes, 14).getChar(), bytes);
      case LINUX_COOKED_2 -> byEtherType(bytes.getChar(), skip(bytes, 18));
      case PPP, PPP_HDLC -> ppp(bytes);
      // Each system numbers the address families its own way, and IP states its version anyway.
      case BSD_LOOPBACK, OPENBSD_LOOPBACK -> ip.open(skip(bytes, 4), nanos);
      case RAW_IP, RAW_IPV4, RAW_IPV6, OLD_RAW_IP, OPENBSD_RAW_IP -> ip.open(bytes, nanos);
      default -> leftOut.skip("frames of the unknown link type " + linkType);
    };
  }

  Optional<byte[]> tunnelled(ByteBuffer frame) {
    return ++tunnels > MAX_TUNNELS ? leftOut.skip(IpLayer.OTHER_TRAFFIC) : wired(ETHERNET, frame);
  }

  private Optional<byte[]> llc(ByteBuffer bytes) {
    boolean snap = bytes.getInt() == LLC_SNAP;
    return snap
        ? byEtherType(skip(bytes, 2).getChar(), bytes)
        : leftOut.skip(IpLayer.OTHER_TRAFFIC);
  }

  private Optional<byte[]> byEtherType(int outerType, ByteBuffer bytes) {
    int type = outerType;
    while (type == ETHERTYPE_VLAN || type == ETHERTYPE_QINQ || type == ETHERTYPE_OLD_QINQ) {
      type = skip(bytes, 2).getChar();
    }
    return switch (type) {
      case ETHERTYPE_NDN, ETHERTYPE_NDNSIM -> ndn(bytes);
      case ETHERTYPE_IPV4, ETHERTYPE_IPV6 -> ip.open(bytes, nanos);
      default -> leftOut.skip(IpLayer.OTHER_TRAFFIC);
    };
  }

  private Optional<byte[]> ppp(ByteBuffer bytes) {
    skipIfNext(bytes, PPP_ADDRESS_AND_CONTROL);
    int first = unsignedByte(bytes);
    // The protocol's last byte is odd, and a 0 before it may be left out.
    int protocol = first % 2 == 1 ? first : first << Byte.SIZE | unsignedByte(bytes);
    if (protocol == PPP_NDNSIM) {
      // ndnSIM's traces have the protocol twice. No NDN packet starts with a 0.
      skipIfNext(bytes, PPP_NDNSIM);
      return ndn(bytes);
    }
    boolean isIp = protocol == PPP_IPV4 || protocol == PPP_IPV6;
    return isIp ? ip.open(bytes, nanos) : leftOut.skip(IpLayer.OTHER_TRAFFIC);
  }

  private static void skipIfNext(ByteBuffer bytes, int twoBytes) {
    if (bytes.remaining() >= 2 && bytes.getChar(bytes.position()) == twoBytes) {
      skip(bytes, 2);
    }
  }

  /**
   * Only the packet's own length parts it from padding and from a frame check sequence, which few
   * captures declare. A packet whose length is too large keeps both.
   */
  private Optional<byte[]> ndn(ByteBuffer bytes) {
    byte[] rest = HeaderBytes.rest(bytes);
    return Element.at(rest, 0, rest.length)
        .map(packet -> Arrays.copyOf(rest, packet.end()))
        .or(() -> snapped ? leftOut.skip(SNAPPED) : Optional.of(rest));
  }
}
