package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Signal;

/** How one bit per entry is packed into RAM words. */
public record WordLayout(int entries, int widest) {
  public WordLayout(int entries) {
    this(entries, Sizes.WORD);
  }

  public int width() {
    return Math.min(widest, 1 << addressBits(entries));
  }

  public int words() {
    return Sizes.ceilDiv(entries, width());
  }

  public int wordBits() {
    return addressBits(words());
  }

  public Signal wordOf(Signal entry) {
    return words() == 1 ? zeros(1) : entry.high(wordBits());
  }

  public Signal offsetOf(Signal entry) {
    return entry.low(addressBits(width()));
  }

  public Signal bitOf(Signal entry) {
    return oneHot(offsetOf(entry), width());
  }

  public Signal entryAt(Signal word, Signal offset) {
    return words() == 1 ? offset : concat(word, offset);
  }

  /** The place in a word of its last entry. */
  public Signal lastOffset(Signal word) {
    int bits = addressBits(width());
    return word.eq(words() - 1).mux(constant((entries - 1) % width(), bits), ones(bits));
  }

  /** The bits of a word that belong to entries. */
  public long liveBits(int word) {
    return (1L << Math.min(width(), entries - word * width())) - 1;
  }

  public Signal liveBits(Signal word) {
    Signal last = constant(liveBits(words() - 1), width());
    return words() == 1 || entries % width() == 0
        ? last
        : word.eq(words() - 1).mux(last, ones(width()));
  }
}
