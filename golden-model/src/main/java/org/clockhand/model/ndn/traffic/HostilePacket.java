package org.clockhand.model.ndn.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.ndn.Element;
import org.clockhand.model.ndn.Tlv;
import org.clockhand.model.spec.ContentStoreShape;

/** Encodes one packet in an odd way. If it is to be flawed, any element may break a rule. */
final class HostilePacket {
  private static final byte[] NOTHING = {};

  /** A flawed packet has about so many places for a flaw, and should mostly have just one. */
  private static final int PLACES = 32;

  private final Dice dice;
  private final ContentStoreShape shape;
  private final boolean flawed;
  private final boolean wide;

  HostilePacket(Dice dice, ContentStoreShape shape, boolean flawed) {
    this.dice = dice;
    this.shape = shape;
    this.flawed = flawed;
    wide = dice.oneIn(5);
  }

  byte[] interest(byte[] name, boolean mustBeFresh) {
    List<byte[]> rest = new ArrayList<>();
    for (int i = dice.skewed(4); i > 0; i--) {
      long type = flaw(6) ? criticalType() : dice.oneOf(10, 12, 30, 33, nonCriticalType());
      insert(rest, element(type, dice.noise(dice.skewed(8))));
    }
    for (int i = mustBeFresh ? 1 + dice.below(8) / 7 : 0; i > 0; i--) {
      insert(rest, element(Tlv.MUST_BE_FRESH, flaw(4) ? new byte[1] : NOTHING));
    }
    int size = dice.oneIn(40) ? aboutTheLimit() : 0;
    return wrapped(packet(Tlv.INTEREST, name, rest, 36, size), true);
  }

  /** Data whose last FreshnessPeriod is this unsigned number, or which may have none for 0. */
  byte[] data(byte[] name, long freshness) {
    List<byte[]> rest = new ArrayList<>();
    if (dice.oneIn(8)) {
      rest.add(metaInfo(dice.bits() >>> dice.below(Long.SIZE)));
    }
    if (freshness != 0 || dice.oneIn(2)) {
      rest.add(metaInfo(freshness));
    }
    for (int i = dice.skewed(3); i > 0; i--) {
      long type = flaw(6) ? criticalType() : dice.oneOf(21, 22, 23, nonCriticalType());
      insert(rest, element(type, dice.noise(dice.skewed(8))));
    }
    if (dice.oneIn(12)) {
      insert(rest, element(Tlv.META_INFO));
    }
    int most = shape.maxPacketBytes();
    int size =
        switch (dice.below(24)) {
          case 0 -> aboutTheLimit();
          case 1 -> dice.between(0, most + most / 8);
          // Here the lengths in a reply's LpPacket grow to three bytes.
          case 2, 3 -> Math.min(most, dice.between(210, 260));
          default -> dice.between(0, Math.min(most, 24 * shape.beatBytes()));
        };
    return wrapped(packet(Tlv.DATA, name, rest, Tlv.CONTENT, size), false);
  }

  private int aboutTheLimit() {
    return shape.maxPacketBytes() + (int) dice.oneOf(-1, 0, 0, 0, 1, 1, 2);
  }

  private byte[] metaInfo(long freshness) {
    List<byte[]> fields = new ArrayList<>();
    if (dice.oneIn(8)) {
      fields.add(number(Tlv.FRESHNESS_PERIOD, dice.bits() >>> dice.below(Long.SIZE)));
    }
    fields.add(number(Tlv.FRESHNESS_PERIOD, freshness));
    if (dice.oneIn(3)) {
      long type = dice.oneOf(24, 26, 7, 18, 20, 0x119, (1L << 32) + 25);
      insert(fields, element(type, dice.noise(dice.skewed(8))));
    }
    return parent(Tlv.META_INFO, fields);
  }

  /** It is filled up to {@code size} bytes if it would have fewer. */
  private byte[] packet(int type, byte[] name, List<byte[]> rest, int fillerType, int size) {
    List<byte[]> fields = new ArrayList<>(rest);
    int place = flaw() ? dice.between(0, fields.size()) : 0;
    fields.add(place, nameElement(name));
    if (flaw() && dice.oneIn(4)) {
      fields.clear();
    }
    int room = Elements.valueBytes(size) - joined(fields).length;
    if (room < 2 || fields.isEmpty()) {
      return parent(type, fields);
    }
    fields.add(dice.between(1, fields.size()), Elements.filler(fillerType, room, dice.random()));
    return flawed || (wide && size < shape.maxPacketBytes() - 1)
        ? parent(type, fields)
        : Elements.sized(type, size, joined(fields));
  }

  private byte[] nameElement(byte[] name) {
    if (!flaw(10)) {
      return element(Tlv.NAME, name);
    }
    List<Element> components = Element.filling(name, 0, name.length).orElseThrow();
    Element one = components.get(dice.below(components.size()));
    byte[] lying =
        Tlv.join(
            Arrays.copyOf(name, one.start()),
            lie(one.type(), one.value(name)),
            Arrays.copyOfRange(name, one.end(), name.length));
    return element(Tlv.NAME, dice.oneIn(4) ? NOTHING : lying);
  }

  private byte[] wrapped(byte[] packet, boolean isInterest) {
    if (dice.oneIn(2)) {
      return packet;
    }
    List<byte[]> fields = new ArrayList<>();
    for (int i = dice.skewed(3); i > 0; i--) {
      fields.add(headerField());
    }
    if (dice.oneIn(isInterest ? 2 : 4)) {
      insert(fields, pitToken());
    }
    fields.add(parent(Tlv.FRAGMENT, flaw() ? List.of(packet, packet) : List.of(packet)));
    if (flaw(8)) {
      switch (dice.below(4)) {
        case 0 -> fields.add(headerField());
        case 1 -> fields.add(element(Tlv.FRAGMENT, packet));
        case 2 -> fields.set(fields.size() - 1, dice.oneIn(2) ? NOTHING : element(Tlv.FRAGMENT));
        default -> fields.set(fields.size() - 1, element(Tlv.FRAGMENT, wrapped(packet, false)));
      }
    }
    boolean large = packet.length >= shape.maxPacketBytes() - 1;
    int size = shape.windowBytes() + (int) dice.oneOf(-1, 0, 0, 1);
    int room = Elements.valueBytes(size) - joined(fields).length;
    if (room >= 2 && dice.oneIn(large ? 2 : 100)) {
      fields.add(0, Elements.filler(Tlv.SEQUENCE, room, dice.random()));
      return Elements.sized(Tlv.LP_PACKET, size, joined(fields));
    }
    return parent(Tlv.LP_PACKET, fields);
  }

  private byte[] headerField() {
    if (flaw(4)) {
      return dice.oneIn(2)
          ? element(Tlv.NACK, dice.oneIn(2) ? NOTHING : number(Tlv.NACK_REASON, 150))
          : element(dice.oneOf(5, 79, 85, 96, 99, 796, 801, 806, 818, 821, 957, 960, 1828));
    }
    return switch (dice.below(7)) {
      case 0 -> number(Tlv.FRAG_INDEX, flawed ? dice.oneOf(0, 1, 256, 1L << 32, 1L << 63) : 0);
      case 1 -> number(Tlv.FRAG_COUNT, flawed ? dice.oneOf(1, 0, 2, 257, (1L << 56) + 1) : 1);
      case 2 -> pitToken();
      case 3 -> cachePolicy();
      default -> {
        long ignored = dice.oneOf(81, 84, 817, 804, 956, 4L * dice.between(206, 239));
        yield element(ignored, dice.noise(dice.skewed(12)));
      }
    };
  }

  private byte[] pitToken() {
    int most = Tlv.MAX_PIT_TOKEN_BYTES;
    long length = flaw(4) ? dice.oneOf(0, most + 1, 64 + 4, 256 + 4) : dice.between(1, most);
    return element(Tlv.PIT_TOKEN, dice.noise((int) length));
  }

  private byte[] cachePolicy() {
    List<byte[]> fields = new ArrayList<>();
    for (int i = dice.between(0, 3); i > 0; i--) {
      long type = dice.oneIn(5) ? dice.oneOf(800, 53, 25, 80, 0x10335) : Tlv.CACHE_POLICY_TYPE;
      fields.add(number(type, dice.oneOf(1, 1, 1, 0, 2, 257, (1L << 32) + 1)));
    }
    return parent(Tlv.CACHE_POLICY, fields);
  }

  private long nonCriticalType() {
    return dice.oneOf(32, 34, 80, 98, 100, 252, 254, 800, 0x112, 0x10014, (dice.bits() | 32) << 1);
  }

  /** Some of these are right in an Interest and wrong in a Data, or the other way round. */
  private long criticalType() {
    return dice.oneOf(dice.below(36), dice.below(36), 7, 253, 0x121, 0x10015, dice.bits() | 1);
  }

  private byte[] number(long type, long value) {
    return element(
        type,
        flaw(10)
            ? new byte[(int) dice.oneOf(0, 3, 5, 6, 7, 9, 16, 17)]
            : Tlv.integer(value, (int) dice.oneOf(1, 1, 2, 4, 8)));
  }

  /** An element that its children must fill exactly. */
  private byte[] parent(long type, List<byte[]> children) {
    byte[] stump =
        flaw() ? Arrays.copyOf(Tlv.wideElement(32, form(), 9), dice.between(1, 9)) : NOTHING;
    return element(type, joined(children), stump);
  }

  private byte[] element(long type, byte[]... parts) {
    if (flaw()) {
      // A reader that keeps too few bits of a type takes this for the right one.
      return dice.oneIn(4)
          ? Tlv.element(type + (1L << dice.between(8, 63)), parts)
          : lie(type, Tlv.join(parts));
    }
    return Tlv.wideElement(type, form(), form(), parts);
  }

  private byte[] lie(long type, byte[] value) {
    long error =
        dice.oneOf(-1, 1, dice.between(-9, 9), -value.length, 1L << dice.between(8, 63), -1L << 16);
    return Tlv.join(
        Tlv.varNumber(type, form()), Tlv.varNumber(value.length + error, form()), value);
  }

  private int form() {
    return wide ? (int) dice.oneOf(1, 1, 3, 5, 9) : 1;
  }

  private boolean flaw() {
    return flaw(PLACES);
  }

  /** With better odds, for a rule that few packets have a place to break. */
  private boolean flaw(int odds) {
    return flawed && dice.oneIn(odds);
  }

  private void insert(List<byte[]> fields, byte[] field) {
    fields.add(dice.between(0, fields.size()), field);
  }

  private static byte[] joined(List<byte[]> fields) {
    return Tlv.join(fields.toArray(byte[][]::new));
  }
}
