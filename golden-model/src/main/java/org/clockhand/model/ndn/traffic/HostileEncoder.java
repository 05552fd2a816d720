package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.clockhand.model.tlv.Tlv;

/** Encodes the elements of one packet in odd ways, and knows which rule the packet is to break. */
final class HostileEncoder {

  /** A packet has about so many places for a flaw of encoding, and should mostly have just one. */
  private static final int PLACES = 16;

  final Dice dice;
  final BrokenRule breach;
  final boolean wide;

  HostileEncoder(Dice dice, BrokenRule breach) {
    this.dice = dice;
    this.breach = breach;
    wide = dice.oneIn(5);
  }

  boolean breaks(BrokenRule rule) {
    return breach == rule;
  }

  /** Whether to have an optional element: by chance, or because its rule is to be broken. */
  boolean has(int odds, BrokenRule rule) {
    return breaks(rule) || dice.oneIn(odds);
  }

  byte[] element(long type, byte[]... parts) {
    if (flaw()) {
      // A reader that keeps too few bits of a type takes this for the right one.
      return dice.oneIn(4)
          ? Tlv.element(type + (1L << dice.between(8, 63)), parts)
          : lie(type, Tlv.join(parts));
    }
    return Tlv.wideElement(type, form(), form(), parts);
  }

  byte[] noisy(long type, int length) {
    return element(type, dice.noise(length));
  }

  /** An element that its children must fill exactly. */
  byte[] parent(long type, List<byte[]> children) {
    byte[] stump =
        flaw() ? Arrays.copyOf(Tlv.wideElement(32, form(), 9), dice.between(1, 9)) : NOTHING;
    return element(type, joined(children), stump);
  }

  byte[] number(long type, long value) {
    if (breaks(BrokenRule.NUMBER_LENGTH) && dice.oneIn(2)) {
      return misfit(type, value);
    }
    return element(type, Tlv.integer(value, (int) dice.oneOf(1, 1, 2, 4, 8)));
  }

  /** As much of the value as fits a length that no number has. */
  byte[] misfit(long type, long value) {
    byte[] padded = Tlv.join(new byte[9], Tlv.integer(value, Long.BYTES));
    int length = (int) dice.oneOf(0, 3, 3, 5, 6, 7, 9, 16, 17);
    return element(type, Arrays.copyOfRange(padded, padded.length - length, padded.length));
  }

  /** A short Name that is not the packet's own. Its digests must not count as the packet's. */
  byte[] innerName(boolean broken) {
    List<byte[]> components = new ArrayList<>();
    for (int i = dice.skewed(2); i > 0; i--) {
      components.add(component());
    }
    if (broken) {
      insert(components, badComponent());
    }
    return parent(Tlv.NAME, components);
  }

  byte[] component() {
    return dice.oneIn(6)
        ? noisy(dice.between(1, 2), Tlv.DIGEST_BYTES)
        : noisy(dice.oneOf(8, 8, 50, 3, 0x101, 0x400, 0xffff), dice.skewed(4));
  }

  byte[] badComponent() {
    return dice.oneIn(2)
        ? noisy(dice.between(1, 2), (int) dice.oneOf(0, 1, 31, 33))
        : noisy(dice.oneOf(0, 0, 0x10000, 0x10008, (1L << 32) + 8), dice.skewed(4));
  }

  byte[] skippable() {
    long type = dice.oneOf(32, 40, 80, 98, 100, 252, 254, 800, 0x112, 0x10014, 0xffff_fffeL);
    return noisy(type, dice.skewed(8));
  }

  /** Some of these are right in one element and wrong in another. */
  byte[] critical() {
    long odd = dice.oneOf(7, 35, 253, 0x121, 0x10015, dice.bits() | 1);
    long tooLarge = (1L << dice.between(32, 63)) + 32;
    return noisy(dice.oneOf(dice.below(32), dice.below(32), odd, tooLarge), dice.skewed(8));
  }

  /** Repeats one of the fields, or swaps two, if that is the packet's breach. */
  void disorder(List<byte[]> fields, BrokenRule twice, BrokenRule swapped) {
    if (breaks(twice) && !fields.isEmpty()) {
      int at = dice.below(fields.size());
      fields.add(at, fields.get(at));
    } else if (breaks(swapped) && fields.size() > 1) {
      int at = dice.below(fields.size() - 1);
      Collections.swap(fields, at, at + 1);
    }
  }

  void insert(List<byte[]> fields, byte[] field) {
    fields.add(dice.between(0, fields.size()), field);
  }

  byte[] lie(long type, byte[] value) {
    long error =
        dice.oneOf(-1, 1, dice.between(-9, 9), -value.length, 1L << dice.between(8, 63), -1L << 16);
    return Tlv.join(
        Tlv.varNumber(type, form()), Tlv.varNumber(value.length + error, form()), value);
  }

  boolean flaw() {
    return breaks(BrokenRule.ENCODING) && dice.oneIn(PLACES);
  }

  static byte[] joined(List<byte[]> fields) {
    return Tlv.join(fields.toArray(byte[][]::new));
  }

  private int form() {
    return wide ? (int) dice.oneOf(1, 1, 3, 5, 9) : 1;
  }
}
