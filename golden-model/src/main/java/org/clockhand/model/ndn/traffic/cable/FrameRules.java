package org.clockhand.model.ndn.traffic.cable;

import static org.clockhand.model.ndn.traffic.cable.CableScript.SMALL_DATA;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.Endpoint;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.tlv.Tlv;

/** Tries each rule on which frames are taken as NDN, at both ports. */
final class FrameRules {
  /** Makes frames of a payload. It makes as many of any other of the same length. */
  private interface Variants extends Function<byte[], List<Frame>> {}

  private static final int[] FIRST_ADDRESS_BYTES = {
    0, 0x60, 0x7f, 0xa0, 0xbf, 0xc0, 0xdf, 0xe0, 0xef, 0xf0, 0xf7, 0xfb, 0xfd, 0xfe, 0xff
  };

  private final CableScript script;
  private final OddFrames odd;

  FrameRules(CableScript script) {
    this.script = script;
    odd = script.odd;
  }

  void write() {
    for (Addresses way : script.ways()) {
      headerBits(way);
      lengths(way);
      atBothPorts(payload -> beats(odd.foreign(way, payload)));
      atBothPorts(payload -> odd.oddBeats(way.wrap(payload)));
      if (way.carrier() != Carrier.ETHERNET) {
        checksums(way);
        ports(way);
        groups(way);
      }
      sizes(way);
      directions(way);
    }
    gaps(script.neighbours.way(Carrier.UDP_IPV4));
  }

  /** At {@code down} the replies tell which were taken, and at {@code up} the Interests after. */
  private void atBothPorts(Variants variants) {
    byte[] interest = script.packets.interest(script.stored(SMALL_DATA));
    byte[] padded = Arrays.copyOf(interest, SMALL_DATA);
    List<Frame> frames = variants.apply(padded);
    frames.forEach(frame -> script.send(Side.DOWN, frame));
    for (int i = 0; i < frames.size(); i++) {
      int which = i;
      // It ends in zeros, so that to cut it short spoils neither it nor a checksum.
      script.tryData(
          SMALL_DATA - 4,
          data -> script.send(Side.UP, variants.apply(Arrays.copyOf(data, SMALL_DATA)).get(which)));
    }
  }

  private List<Frame> beats(List<byte[]> frames) {
    return frames.stream().map(odd::beats).toList();
  }

  /** Some bits break a rule, some must come back in the reply, and the rest mean nothing. */
  private void headerBits(Addresses way) {
    for (int bit = 0; bit < Byte.SIZE * OddFrames.headerBytes(way); bit++) {
      int which = bit;
      int at = bit / Byte.SIZE;
      // A tag only moves the addresses, so a bit of each of their bytes will do.
      if (way.vlan().isEmpty() || !isAddress(way, at) || bit % Byte.SIZE == at % Byte.SIZE) {
        shortly(payload -> OddFrames.flippedAndMended(way, way.wrap(payload), which));
      }
    }
    script.rest();
  }

  private static boolean isAddress(Addresses way, int at) {
    int udp = way.ethernetBytes() + way.carrier().ipHeaderBytes;
    return at < 12 || (at < udp && at >= udp - 2 * way.carrier().addressBytes);
  }

  /** The same in fewer frames, where it is enough to know if any of the Data was taken. */
  private void shortly(Function<byte[], List<byte[]>> variants) {
    byte[] name = script.newName();
    script.ask(name);
    script.up(variants.apply(script.data(name, SMALL_DATA)));
    script.ask(name);
    script.offer(name);
    variants.apply(script.packets.interest(name)).forEach(frame -> script.send(Side.DOWN, frame));
  }

  private void lengths(Addresses way) {
    int whole = OddFrames.headerBytes(way) + SMALL_DATA;
    for (int length = 0; length <= whole; length++) {
      int kept = length;
      atBothPorts(payload -> List.of(odd.cut(way.wrap(payload), kept)));
    }
    for (int more = 1; more <= script.beatBytes() + 1; more++) {
      int extra = more;
      atBothPorts(
          payload ->
              beats(
                  List.of(
                      odd.withTrailer(OddFrames.exact(way, payload), whole + extra),
                      OddFrames.exact(way, odd.withTrailer(payload, SMALL_DATA + extra)))));
    }
    script.rest();
  }

  private void checksums(Addresses way) {
    int at = OddFrames.udpChecksumAt(way);
    for (int each = way.ethernetBytes(); each < at + 2 + SMALL_DATA + 2; each++) {
      int bit = each * Byte.SIZE + script.dice.below(Byte.SIZE);
      // An odd payload, and a trailer.
      shortly(
          payload -> {
            byte[] frame = OddFrames.exact(way, Arrays.copyOf(payload, SMALL_DATA + 1));
            return List.of(OddFrames.flipped(odd.withTrailer(frame, frame.length + 1), bit));
          });
    }
    script.rest();
    atBothPorts(
        payload -> {
          byte[] even = Arrays.copyOf(payload, SMALL_DATA + 2);
          int sum = OddFrames.wordAt(way.wrap(even), at);
          byte[] sumsToZero = way.wrap(OddFrames.withWord(even, SMALL_DATA, sum));
          byte[] wrong = OddFrames.flipped(way.wrap(payload), at * Byte.SIZE);
          return List.of(
              odd.beats(sumsToZero),
              odd.beats(OddFrames.withWord(sumsToZero, at, 0)),
              odd.beats(OddFrames.withWord(way.wrap(payload), at, 0)),
              odd.beats(OddFrames.withWord(way.wrap(payload), at, 0xffff)),
              odd.beats(OddFrames.withWord(way.wrap(payload), at, 0x00ff)),
              odd.beats(OddFrames.withWord(way.wrap(payload), at, 0xff00)),
              OddFrames.marked(odd.beats(wrong)));
        });
    if (way.carrier() == Carrier.UDP_IPV4) {
      atBothPorts(payload -> beats(ipv4Checksums(way, way.wrap(payload))));
    }
    script.rest();
  }

  /** With an identification for which the checksum is 0, both forms of that are right. */
  private static List<byte[]> ipv4Checksums(Addresses way, byte[] frame) {
    int at = OddFrames.ipv4ChecksumAt(way);
    byte[] zero = OddFrames.withWord(frame, way.ethernetBytes() + 4, OddFrames.wordAt(frame, at));
    byte[] noUdpChecksum = OddFrames.withWord(frame, OddFrames.udpChecksumAt(way), 0);
    return List.of(
        OddFrames.withWord(zero, at, 0),
        OddFrames.withWord(zero, at, 0xffff),
        OddFrames.withWord(frame, at, 0),
        OddFrames.flipped(noUdpChecksum, at * Byte.SIZE));
  }

  private void ports(Addresses way) {
    int port = script.node.node().udpPort();
    for (int bit = 0; bit < Short.SIZE; bit++) {
      Addresses near = way.withPorts(port ^ 1 << bit, port ^ 1 << bit);
      shortly(payload -> List.of(near.wrap(payload)));
    }
    for (Addresses each :
        List.of(way.withPorts(port, port), way.withPorts(port, 0), way.withPorts(0, port))) {
      shortly(payload -> List.of(each.wrap(payload)));
    }
    Addresses other = way.withPorts(port ^ 1, port ^ 2);
    int checksumBit = OddFrames.udpChecksumAt(way) * Byte.SIZE;
    shortly(payload -> List.of(OddFrames.flipped(other.wrap(payload), checksumBit)));
    script.rest();
  }

  /** Such an Interest makes its name pending, and Data counts whoever it is for. */
  private void groups(Addresses way) {
    for (int first : FIRST_ADDRESS_BYTES) {
      byte[] ip = way.source().ipBytes(way.carrier());
      ip[0] = (byte) first;
      Addresses from = way.withSource(Endpoint.of(way.source().mac(), ip, way.source().port()));
      for (Addresses each : List.of(from, from.swapped())) {
        byte[] name = script.newName();
        script.send(Side.DOWN, each.wrap(script.packets.interest(name)));
        script.send(Side.UP, each.wrap(script.data(name, SMALL_DATA)));
        script.send(Side.DOWN, each.wrap(script.packets.interest(name)));
        script.ask(name);
      }
    }
  }

  private void sizes(Addresses way) {
    int most = script.windowBytes();
    int longest = most + NodeShape.LONGEST_HEADERS;
    for (Side side : Side.values()) {
      script.send(side, OddFrames.exact(way, new byte[0]));
      script.send(side, way.wrap(new byte[0]));
      script.rest();
      script.send(side, OddFrames.exact(way, new byte[] {Tlv.DATA}));
    }
    atBothPorts(
        payload ->
            beats(
                List.of(
                    way.wrap(odd.withTrailer(payload, most)),
                    way.wrap(odd.withTrailer(payload, most + 1)))));
    if (way.carrier() == Carrier.UDP_IPV4 && way.vlan().isEmpty()) {
      atBothPorts(payload -> longFrames(way.wrap(payload), longest));
    }
    script.rest();
  }

  private List<Frame> longFrames(byte[] frame, int longest) {
    int beats = longest / script.beatBytes() + 1;
    Frame filled = odd.beats(odd.withTrailer(frame, beats * script.beatBytes()));
    // A count of its bytes in too few bits would take it for a short one.
    int wrapped = (1 << Sizes.addressBits(longest + 2L * script.beatBytes())) + frame.length;
    return List.of(
        odd.beats(odd.withTrailer(frame, longest)),
        odd.beats(odd.withTrailer(frame, longest + 1)),
        OddFrames.withKeep(filled, beats - 1, 0),
        odd.beats(odd.withTrailer(frame, wrapped)),
        OddFrames.marked(odd.beats(odd.withTrailer(frame, 2 * wrapped))));
  }

  private void directions(Addresses way) {
    script.tryData(SMALL_DATA, data -> script.send(Side.DOWN, way.wrap(data)));
    script.send(Side.UP, way.wrap(script.packets.interest(script.stored(SMALL_DATA))));
    byte[] unasked = script.newName();
    script.send(Side.UP, way.wrap(script.packets.interest(unasked)));
    script.offer(unasked);
    script.ask(unasked);
    // Data that goes the wrong way ends no wait.
    script.tryData(
        SMALL_DATA,
        data -> {
          script.send(Side.DOWN, way.wrap(data));
          script.send(Side.UP, way.wrap(data));
        });
    script.rest();
  }

  /** Each lane is left out of a trailer's last beat, and of the one before. */
  private void gaps(Addresses way) {
    int lanes = script.beatBytes();
    int beats = Sizes.ceilDiv(OddFrames.headerBytes(way) + SMALL_DATA, lanes) + 2;
    for (int lane = 0; lane < lanes; lane++) {
      long keep = Sizes.mask(lanes) & ~(1L << lane);
      atBothPorts(
          payload -> {
            Frame full = odd.beats(odd.withTrailer(way.wrap(payload), beats * lanes));
            return List.of(
                OddFrames.withKeep(full, beats - 1, keep),
                OddFrames.withKeep(full, beats - 2, keep));
          });
    }
  }
}
