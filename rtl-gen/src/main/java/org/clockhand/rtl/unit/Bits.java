package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Signal;

/** Searches and masks in a word. */
public final class Bits {
  private Bits() {}

  /** The bits up to and with the lowest set one; all of them if none is set. */
  public static Signal throughFirst(String name, Signal word) {
    // Spreading the bit upwards in doubling steps is faster than the borrow chain of word - 1.
    Signal above = word.shiftLeft(1);
    for (int reach = 1; reach < word.width() - 1; reach *= 2) {
      above = above.named(name + "_behind_" + reach);
      above = above.or(above.shiftLeft(reach));
    }
    return above.not();
  }

  /** For proofs: the set bits are those from some entry to the last. */
  public static Signal isRest(Signal bits, int entries) {
    return anyOf(
        IntStream.range(0, entries)
            .mapToObj(from -> bits.eq((1L << entries) - (1L << from)))
            .toList());
  }

  /** The bits from {@code offset} upwards. */
  public static Signal from(Signal offset, int width) {
    return ones(width).shiftLeft(offset);
  }

  /**
   * The index of the lowest set bit, in a word whose width is a power of two. A tree of halves is
   * shallower than isolating the bit and encoding it.
   */
  public static Signal firstIndex(String name, Signal word) {
    return firstIndex(name, word, 0);
  }

  private static Signal firstIndex(String name, Signal word, int base) {
    if (word.width() == 2) {
      return word.bit(0).not();
    }
    int half = word.width() / 2;
    Signal above = word.low(half).none();
    Signal inHalf =
        above.mux(
            firstIndex(name, word.high(half), base + half), firstIndex(name, word.low(half), base));
    return concat(above, inHalf)
        .named("%s_in_%d_to_%d".formatted(name, base, base + word.width() - 1));
  }

  /** The bit of {@code values} at the lowest set bit of {@code word}, by a tree of halves. */
  public static Signal atFirst(Signal word, Signal values) {
    if (word.width() == 1) {
      return values;
    }
    int half = word.width() / 2;
    return word.low(half)
        .any()
        .mux(
            atFirst(word.low(half), values.low(half)), atFirst(word.high(half), values.high(half)));
  }
}
