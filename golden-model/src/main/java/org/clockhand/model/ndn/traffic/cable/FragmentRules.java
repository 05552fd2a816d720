package org.clockhand.model.ndn.traffic.cable;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;
import static org.clockhand.model.tlv.Tlv.element;
import static org.clockhand.model.tlv.Tlv.wideElement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.InternetChecksum;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.tlv.Tlv;

/** Tries each rule on what is a fragment, and on those that repeat or contradict another. */
final class FragmentRules {
  /** Each packet has three pieces of this size. The last may be padding. */
  private static final int PIECE = 16;

  private static final int[][] ORDERS = {{0, 1, 2}, {2, 1, 0}, {1, 2, 0}};

  private final CableScript script;

  /** Makes odd frames for a packet. It makes as many for any other. */
  private interface Oddities extends BiFunction<Shreds, byte[], List<byte[]>> {}

  FragmentRules(CableScript script) {
    this.script = script;
  }

  void write() {
    Addresses ipv4 = script.neighbours.way(Carrier.UDP_IPV4);
    Addresses ethernet = script.neighbours.way(Carrier.ETHERNET);
    for (Addresses way : List.of(ethernet, ipv4)) {
      each(way, false, FragmentRules::lpForms, this::inPlaceOfAnother);
    }
    each(ipv4, true, this::ipv4Forms, this::inPlaceOfAnother);
    each(ethernet, false, FragmentRules::lpMisfits, this::amongTheOthers);
    each(ipv4, true, FragmentRules::ipv4Misfits, this::amongTheOthers);
    wholes(ipv4);
  }

  /** One of the odd frames, made anew for each packet. */
  private record Oddity(Addresses way, boolean inIp, Oddities all, int index) {}

  private void each(Addresses way, boolean inIp, Oddities all, Consumer<Oddity> trial) {
    int count = all.apply(new Shreds(way, inIp, 0), new byte[3 * PIECE]).size();
    for (int i = 0; i < count; i++) {
      trial.accept(new Oddity(way, inIp, all, i));
      script.rest();
    }
  }

  /** The sound pieces are 0 to 2, and the odd one is 3. An Interest follows each. */
  private void attempt(Oddity oddity, IntStream pieces) {
    byte[] name = script.newName();
    byte[] packet = Arrays.copyOf(script.data(name, 3 * PIECE), 3 * PIECE);
    var shreds = new Shreds(script, oddity.way(), oddity.inIp());
    List<byte[]> frames = shreds.evenly(packet, 3, PIECE);
    frames.add(oddity.all().apply(shreds, packet).get(oddity.index()));
    script.ask(name);
    pieces.forEach(
        piece -> {
          script.send(Side.UP, frames.get(piece));
          script.ask(name);
        });
  }

  private void inPlaceOfAnother(Oddity oddity) {
    attempt(oddity, oddity.inIp() ? IntStream.of(3, 1, 2, 0) : IntStream.of(0, 2, 3, 1));
    attempt(oddity, oddity.inIp() ? IntStream.of(0, 1, 3, 2) : IntStream.of(2, 1, 3, 0));
  }

  /** The pieces then come again, until it shows which were kept. */
  private void amongTheOthers(Oddity oddity) {
    for (int[] order : ORDERS) {
      attempt(oddity, IntStream.of(3, order[0], order[1], order[2], order[0], order[1], order[2]));
      attempt(oddity, IntStream.of(order[0], 3, order[1], order[2], order[0], order[1], order[2]));
      attempt(oddity, IntStream.of(order[0], order[1], 3, order[2], order[0], order[1], order[2]));
    }
  }

  private static byte[] piece(byte[] packet, int index) {
    return Arrays.copyOfRange(packet, index * PIECE, (index + 1) * PIECE);
  }

  private static byte[] lp(byte[]... fields) {
    return element(Tlv.LP_PACKET, fields);
  }

  /** The middle piece or the first, in each form that is right and in each that is nearly so. */
  private static List<byte[]> lpForms(Shreds shreds, byte[] packet) {
    byte[] number = Tlv.integer(shreds.number() + 1, Long.BYTES);
    byte[] sequence = element(Tlv.SEQUENCE, number);
    byte[] index = element(Tlv.FRAG_INDEX, Tlv.integer(1));
    byte[] count = element(Tlv.FRAG_COUNT, Tlv.integer(3));
    byte[] head = Tlv.join(sequence, index, count);
    byte[] fragment = element(Tlv.FRAGMENT, piece(packet, 1));
    byte[] sound = lp(head, fragment);
    List<byte[]> all = new ArrayList<>();
    for (int[] form : new int[][] {{3, 1}, {1, 3}, {3, 3}, {5, 1}, {1, 5}, {9, 1}, {1, 9}}) {
      all.add(wideElement(Tlv.LP_PACKET, form[0], form[1], head, fragment));
      all.add(lp(wideElement(Tlv.SEQUENCE, form[0], form[1], number), index, count, fragment));
      all.add(lp(head, wideElement(Tlv.ACK, form[0], form[1]), fragment));
      all.add(lp(head, wideElement(Tlv.FRAGMENT, form[0], form[1], piece(packet, 1))));
    }
    for (int bytes : new int[] {0, 2, 3, 4, 8, 9}) {
      for (int high = 0; high <= 1; high++) {
        all.add(lp(sequence, element(Tlv.FRAG_INDEX, digits(bytes, high, 1)), count, fragment));
        all.add(lp(sequence, index, element(Tlv.FRAG_COUNT, digits(bytes, high, 3)), fragment));
      }
    }
    for (byte[] field : linkFields()) {
      all.add(lp(head, field, fragment));
    }
    byte[] firstSequence = element(Tlv.SEQUENCE, Tlv.integer(shreds.number(), Long.BYTES));
    all.addAll(
        List.of(
            lp(firstSequence, count, element(Tlv.FRAGMENT, piece(packet, 0))),
            lp(index, count, fragment),
            lp(sequence, index, fragment),
            lp(element(Tlv.SEQUENCE, Arrays.copyOfRange(number, 4, 8)), index, count, fragment),
            lp(element(Tlv.SEQUENCE, new byte[1], number), index, count, fragment),
            lp(index, sequence, count, fragment),
            lp(sequence, count, index, fragment),
            lp(sequence, head, fragment),
            lp(head, count, fragment),
            lp(head),
            lp(head, element(Tlv.FRAGMENT)),
            lp(head, fragment, element(Tlv.ACK)),
            lp(head, fragment, new byte[1]),
            Arrays.copyOf(sound, sound.length - 1),
            Tlv.join(sound, sound),
            Tlv.join(lp(head, Arrays.copyOf(fragment, fragment.length - 1)), new byte[1]),
            element(Tlv.LP_PACKET + 1, head, fragment),
            wideElement(Tlv.LP_PACKET + 256, 3, 1, head, fragment),
            shreds.lp(3, 3, piece(packet, 1)),
            shreds.lp(0, 0, piece(packet, 0)),
            shreds.lp(0, 1, piece(packet, 0)),
            shreds.lp(1, 67, piece(packet, 1)),
            shreds.lp(33, 3, piece(packet, 1))));
    return all.stream().map(shreds::frame).toList();
  }

  private static byte[] digits(int bytes, int first, int last) {
    byte[] digits = new byte[bytes];
    if (bytes > 0) {
      digits[0] = (byte) first;
      digits[bytes - 1] = (byte) last;
    }
    return digits;
  }

  private static List<byte[]> linkFields() {
    List<byte[]> all = new ArrayList<>();
    for (int bytes : new int[] {0, 1, Tlv.MAX_PIT_TOKEN_BYTES, Tlv.MAX_PIT_TOKEN_BYTES + 1}) {
      all.add(element(Tlv.PIT_TOKEN, new byte[bytes]));
    }
    for (int bytes : new int[] {0, 1, 2, 3, 4, 8, 9}) {
      all.add(element(Tlv.CONGESTION_MARK, new byte[bytes]));
    }
    for (int type : new int[] {84, 796, 800, 804, 805, 806, 816, 817, 844, 848, 956, 960, 1860}) {
      all.add(element(type));
    }
    byte[] ack = element(Tlv.ACK, new byte[8]);
    byte[] txSequence = element(Tlv.TX_SEQUENCE, new byte[8]);
    byte[] token = element(Tlv.PIT_TOKEN, new byte[4]);
    all.addAll(
        List.of(
            element(Tlv.CACHE_POLICY, element(Tlv.CACHE_POLICY_TYPE, Tlv.integer(Tlv.NO_CACHE))),
            element(Tlv.PREFIX_ANNOUNCEMENT, new byte[300]),
            Tlv.join(token, ack, ack, txSequence),
            Tlv.join(txSequence, ack),
            Tlv.join(txSequence, txSequence),
            Tlv.join(token, token)));
    return all;
  }

  private static List<byte[]> lpMisfits(Shreds shreds, byte[] packet) {
    byte[] middle = piece(packet, 1);
    byte[] sound = shreds.lp(1, 3, middle);
    int checksum = InternetChecksum.of(sound);
    return Stream.of(
            sound,
            shreds.lp(0, 3, piece(packet, 0)),
            shreds.lp(2, 3, piece(packet, 2)),
            shreds.lp(1, 3, OddFrames.flipped(middle, 0)),
            shreds.lp(1, 3, swapped(middle)),
            Tlv.join(sound, new byte[] {0, 0, 1}),
            Tlv.join(sound, new byte[3]),
            OddFrames.withChecksum(shreds.lp(1, 3, Arrays.copyOf(middle, PIECE - 1)), checksum),
            OddFrames.withChecksum(shreds.lp(1, 4, middle), checksum),
            OddFrames.withChecksum(shreds.lp(2, 3, middle), checksum),
            shreds.lp(1, 2, middle),
            shreds.lp(3, 4, middle))
        .map(shreds::frame)
        .toList();
  }

  /** Other bytes with the same checksum. */
  private static byte[] swapped(byte[] bytes) {
    int first = OddFrames.wordAt(bytes, 0);
    return OddFrames.withWord(OddFrames.withWord(bytes, 0, OddFrames.wordAt(bytes, 2)), 2, first);
  }

  /** The first piece or the last, in each form that is right and in each that is nearly so. */
  private List<byte[]> ipv4Forms(Shreds shreds, byte[] packet) {
    Addresses way = shreds.way();
    byte[] datagram = way.datagram(packet);
    int first = Carrier.UDP_HEADER_BYTES + PIECE;
    int last = first + PIECE;
    int longest = script.windowBytes() + Carrier.UDP_HEADER_BYTES;
    int port = script.node.node().udpPort();
    byte[] unchecked = OddFrames.withWord(datagram, 6, 0);
    byte[] end = shreds.ip(datagram, last, datagram.length, false);
    List<byte[]> all = new ArrayList<>();
    for (int length : new int[] {0, 8, 9, longest, longest + 1, datagram.length + 0x8000}) {
      all.add(shreds.ip(OddFrames.withWord(unchecked, 4, length), 0, first, true));
    }
    for (int stop : new int[] {longest, longest + 1}) {
      all.add(shreds.ip(datagram, (longest - 1) / 8 * 8, stop, false));
    }
    for (int stop : new int[] {0, 4, 8, 16, first - 1, first + 2, first + 4}) {
      all.add(shreds.ip(datagram, 0, stop, true));
    }
    all.addAll(
        List.of(
            shreds.ip(unchecked, 0, first, true),
            shreds.ip(OddFrames.flipped(datagram, 48), 0, first, true),
            shreds.ip(way.withPorts(port ^ 1, port ^ 1).datagram(packet), 0, first, true),
            shreds.ip(way.withPorts(port, port ^ 1).datagram(packet), 0, first, true),
            shreds.ip(way.withPorts(port ^ 1, port).datagram(packet), 0, first, true),
            shreds.ip(
                OddFrames.flipped(datagram, Byte.SIZE * datagram.length - 1),
                last,
                datagram.length,
                false),
            shreds.ip(datagram, last, last, false),
            shreds.ip(datagram, last, last, true),
            shreds.ip(datagram, last, last + 1, true),
            way.ipv4Fragment((int) shreds.number(), 0xfff8, false, new byte[PIECE]),
            script.odd.withTrailer(Arrays.copyOf(end, way.ethernetBytes() + 20 + PIECE), 80),
            Arrays.copyOf(end, way.ethernetBytes() + 20 + PIECE - 1),
            OddFrames.flipped(end, OddFrames.ipv4ChecksumAt(way) * Byte.SIZE)));
    return all;
  }

  /** Ranges of zeros have equal checksums, so that only their places part them. */
  private static List<byte[]> ipv4Misfits(Shreds shreds, byte[] packet) {
    byte[] datagram = shreds.way().datagram(packet);
    int first = Carrier.UDP_HEADER_BYTES + PIECE;
    int last = first + PIECE;
    int end = datagram.length;
    byte[] middle = piece(packet, 1);
    // The length moves a little from one word of the UDP header to another.
    int sum = Math.floorMod(OddFrames.wordAt(datagram, 6) - 8, 0xffff);
    byte[] longer = OddFrames.withWord(OddFrames.withWord(datagram, 4, end + 8), 6, sum);
    BiFunction<Integer, byte[], byte[]> at =
        (offset, bytes) -> shreds.way().ipv4Fragment((int) shreds.number(), offset, true, bytes);
    return List.of(
        shreds.ip(datagram, 0, first, true),
        shreds.ip(datagram, first, last, true),
        shreds.ip(datagram, last, end, false),
        at.apply(first, OddFrames.flipped(middle, 0)),
        at.apply(first, swapped(middle)),
        at.apply(first, Arrays.copyOf(middle, PIECE + 8)),
        at.apply(first + 8, middle),
        at.apply(first - 8, middle),
        shreds.ip(datagram, first, last - 8, true),
        shreds.ip(datagram, first + 8, last, true),
        shreds.ip(datagram, first - 8, last + 8, true),
        shreds.ip(datagram, first, last, false),
        shreds.ip(datagram, last, end, true),
        shreds.ip(datagram, last, end - 1, false),
        shreds.ip(datagram, last, end + 1, false),
        shreds.ip(datagram, end, end + 8, true),
        shreds.ip(datagram, end + 8, end + 16, false),
        shreds.ip(longer, 0, first, true));
  }

  /** What is put together goes to the content store as it is, whatever it holds. */
  private void wholes(Addresses way) {
    for (boolean inIp : new boolean[] {false, true}) {
      Consumer<byte[]> send = packet -> script.up(new Shreds(script, way, inIp).inTwo(packet));
      byte[] noCache = element(Tlv.CACHE_POLICY, element(Tlv.CACHE_POLICY_TYPE, Tlv.integer(1)));
      for (byte[] field : List.of(NOTHING, noCache)) {
        script.tryData(2 * PIECE, data -> send.accept(lp(field, element(Tlv.FRAGMENT, data))));
      }
      script.tryData(
          2 * PIECE,
          data -> {
            var inner = new Shreds(script, way, false);
            send.accept(inner.lp(0, 2, piece(data, 0)));
            send.accept(inner.lp(1, 2, piece(data, 1)));
          });
      send.accept(script.packets.interest(script.stored(2 * PIECE)));
      script.rest();
    }
  }
}
