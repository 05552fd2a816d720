package org.clockhand.model.ndn.traffic.cable;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.InternetChecksum;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.Dice;
import org.clockhand.model.ndn.traffic.Elements;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Tlv;

/** Frames at the edge of what a node takes, on either side of it. */
final class OddFrames {
  private static final int ETHERNET_BYTES = 14;
  private static final int IPV4_CHECKSUM = 10;
  private static final int UDP_CHECKSUM = 6;
  private static final int UDP = 17;

  private final Dice dice;
  private final int beatBytes;

  OddFrames(Dice dice, int beatBytes) {
    this.dice = dice;
    this.beatBytes = beatBytes;
  }

  /** Where the payload starts. */
  static int headerBytes(Addresses way) {
    return way.ethernetBytes() + way.carrier().headerBytes();
  }

  /** A frame with no padding. */
  static byte[] exact(Addresses way, byte[] payload) {
    return Arrays.copyOf(way.wrap(payload), headerBytes(way) + payload.length);
  }

  static byte[] flipped(byte[] bytes, int bit) {
    byte[] copy = bytes.clone();
    copy[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
    return copy;
  }

  static byte[] withWord(byte[] bytes, int at, int word) {
    return ByteBuffer.wrap(bytes.clone()).putChar(at, (char) word).array();
  }

  static int wordAt(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).getChar(at);
  }

  static int udpChecksumAt(Addresses way) {
    return way.ethernetBytes() + way.carrier().ipHeaderBytes + UDP_CHECKSUM;
  }

  static int ipv4ChecksumAt(Addresses way) {
    return way.ethernetBytes() + IPV4_CHECKSUM;
  }

  /**
   * The frame with one bit flipped, and its checksums made right in each way that a node which
   * overlooks that bit might check them.
   */
  static List<byte[]> flippedAndMended(Addresses way, byte[] frame, int bit) {
    byte[] changed = flipped(frame, bit);
    if (way.carrier() == Carrier.ETHERNET) {
      return List.of(changed);
    }
    int ip = way.ethernetBytes();
    int udp = ip + way.carrier().ipHeaderBytes;
    boolean ipv4 = way.carrier() == Carrier.UDP_IPV4;
    changed = ipv4 ? withIpv4Checksum(way, changed) : changed;
    if (Carried.read(frame).orElseThrow().ipFragment().isPresent()) {
      return List.of(changed);
    }
    int length = wordAt(frame, udp + 4);
    byte[] usual = withUdpChecksum(way, changed, length, UDP, length);
    int protocol = Byte.toUnsignedInt(changed[ip + (ipv4 ? 9 : 6)]);
    int ipPayload = ipv4 ? wordAt(changed, ip + 2) - (udp - ip) : wordAt(changed, ip + 4);
    int told = wordAt(changed, udp + 4);
    if (protocol == UDP && told == length && ipPayload == length) {
      return List.of(usual);
    }
    return List.of(
        usual,
        ipv4
            ? withWord(changed, udpChecksumAt(way), 0)
            : withUdpChecksum(way, changed, length, protocol, told),
        withUdpChecksum(way, changed, ipPayload, protocol, ipPayload));
  }

  static byte[] withIpv4Checksum(Addresses way, byte[] frame) {
    int ip = way.ethernetBytes();
    byte[] blank = withWord(frame, ipv4ChecksumAt(way), 0);
    byte[] header = Arrays.copyOfRange(blank, ip, ip + way.carrier().ipHeaderBytes);
    return withWord(frame, ipv4ChecksumAt(way), InternetChecksum.of(header));
  }

  private static byte[] withUdpChecksum(
      Addresses way, byte[] frame, int summedBytes, int protocol, int length) {
    int udp = way.ethernetBytes() + way.carrier().ipHeaderBytes;
    byte[] blank = withWord(frame, udpChecksumAt(way), 0);
    int end = Math.min(frame.length, udp + Math.max(0, summedBytes));
    byte[] pseudo = ByteBuffer.allocate(4).putChar((char) protocol).putChar((char) length).array();
    byte[] rest = Arrays.copyOfRange(blank, udp - 2 * way.carrier().addressBytes, end);
    int checksum = InternetChecksum.of(pseudo, rest);
    return withWord(frame, udpChecksumAt(way), checksum == 0 ? 0xffff : checksum);
  }

  /** The payload, padded so that it has this Internet checksum. */
  static byte[] withChecksum(byte[] payload, int checksum) {
    byte[] padded = Arrays.copyOf(payload, (payload.length + 3) / 2 * 2);
    int missing = InternetChecksum.of(padded) - checksum;
    return withWord(padded, padded.length - 2, Math.floorMod(missing, 0xffff));
  }

  /** Frames that have headers of other protocols, or more of them than a node takes. */
  List<byte[]> foreign(Addresses way, byte[] payload) {
    byte[] frame = way.wrap(payload);
    int macs = ETHERNET_BYTES - 2;
    int ip = way.ethernetBytes();
    int udp = ip + way.carrier().ipHeaderBytes;
    List<byte[]> all = new ArrayList<>();
    all.add(withWord(frame, ip - 2, 0x0806)); // ARP.
    all.add(withWord(frame, ip - 2, payload.length % 1500)); // The length of IEEE 802.3.
    all.add(inserted(frame, macs, 0x88, 0xa8, 0, 1));
    all.add(inserted(frame, macs, 0x81, 0x00, 0, 1));
    if (way.carrier() == Carrier.UDP_IPV4) {
      all.add(withIpv4Checksum(way, withWord(frame, ip + 8, 0x4006))); // TCP.
      // Options of zeros leave the checksum the same over 20 bytes as over 24.
      byte[] options = withWord(inserted(frame, udp, 0, 0, 0, 0), ip, 0x4600);
      all.add(withIpv4Checksum(way, withWord(options, ip + 2, wordAt(frame, ip + 2) + 4)));
    } else if (way.carrier() == Carrier.UDP_IPV6) {
      byte[] fragment = withWord(inserted(frame, udp, UDP, 0, 0, 0, 0, 0, 0, 1), ip + 6, 0x2c40);
      all.add(withWord(fragment, ip + 4, wordAt(frame, ip + 4) + 8));
    }
    return all;
  }

  /** In as few beats as hold them, with noise in the spare lanes. */
  Frame beats(byte[] bytes) {
    return cut(bytes, bytes.length);
  }

  /** The first bytes. The spare lanes go on with the rest, which {@code tkeep} alone leaves out. */
  Frame cut(byte[] bytes, int length) {
    Frame tidy = Frame.of(0, Arrays.copyOf(bytes, length), 0, beatBytes);
    byte[] lanes = dice.noise(tidy.lanes().length);
    System.arraycopy(bytes, 0, lanes, 0, Math.min(bytes.length, lanes.length));
    return new Frame(0, lanes, tidy.keep(), tidy.user());
  }

  byte[] withTrailer(byte[] bytes, int length) {
    return Tlv.join(bytes, Elements.noise(Math.max(0, length - bytes.length), dice.random()));
  }

  /** What marks, empty beats and gaps can make of a frame. Its last two beats are a trailer. */
  List<Frame> oddBeats(byte[] bytes) {
    Frame full =
        beats(withTrailer(bytes, (Sizes.ceilDiv(bytes.length, beatBytes) + 2) * beatBytes));
    int last = full.beats() - 1;
    long all = Sizes.mask(beatBytes);
    Frame emptyEnd = withKeep(full, last, 0);
    return List.of(
        marked(beats(bytes)),
        withMarks(full, 0, last),
        emptyEnd,
        marked(emptyEnd),
        withMarks(emptyEnd, last - 1, last),
        withKeep(emptyEnd, last - 1, all >>> 1),
        withKeep(emptyEnd, last - 1, 0),
        withKeep(full, last - 1, 0),
        withKeep(full, last - 1, all >>> 1),
        withKeep(full, last, all & ~1L),
        withKeep(full, last, all & ~(1L << dice.below(beatBytes))),
        withKeep(full, dice.below(last), all & ~(1L << dice.below(beatBytes))));
  }

  static Frame marked(Frame frame) {
    return withMarks(frame, frame.beats() - 1, frame.beats());
  }

  static Frame withKeep(Frame frame, int beat, long lanes) {
    long[] keep = frame.keep().clone();
    keep[beat] = lanes;
    return new Frame(frame.millis(), frame.lanes(), keep, frame.user());
  }

  static Frame at(long millis, Frame frame) {
    return new Frame(millis, frame.lanes(), frame.keep(), frame.user());
  }

  private static Frame withMarks(Frame frame, int from, int to) {
    long[] user = new long[frame.beats()];
    Arrays.fill(user, from, to, 1);
    return new Frame(frame.millis(), frame.lanes(), frame.keep(), user);
  }

  private static byte[] inserted(byte[] frame, int at, int... bytes) {
    ByteBuffer longer = ByteBuffer.allocate(frame.length + bytes.length).put(frame, 0, at);
    Arrays.stream(bytes).forEach(each -> longer.put((byte) each));
    return longer.put(frame, at, frame.length - at).array();
  }
}
