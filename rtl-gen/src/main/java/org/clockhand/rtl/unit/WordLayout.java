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
record WordLayout(int entries) {
  int width() {
    return Math.min(Sizes.WORD, 1 << addressBits(entries));
  }

  int words() {
    return Sizes.ceilDiv(entries, width());
  }

  int wordBits() {
    return addressBits(words());
  }

  Signal wordOf(Signal entry) {
    return words() == 1 ? zeros(1) : entry.high(wordBits());
  }

  Signal offsetOf(Signal entry) {
    return entry.low(addressBits(width()));
  }

  Signal bitOf(Signal entry) {
    return oneHot(offsetOf(entry), width());
  }

  Signal entryAt(Signal word, Signal offset) {
    return words() == 1 ? offset : concat(word, offset);
  }

  /** The bits of a word that belong to entries. */
  long liveBits(int word) {
    return (1L << Math.min(width(), entries - word * width())) - 1;
  }

  Signal liveBits(Signal word) {
    Signal last = constant(liveBits(words() - 1), width());
    return words() == 1 || entries % width() == 0
        ? last
        : word.eq(words() - 1).mux(last, ones(width()));
  }
}
