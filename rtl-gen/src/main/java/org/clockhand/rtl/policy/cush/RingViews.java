package org.clockhand.rtl.policy.cush;

import org.clockhand.rtl.hdl.Signal;

/** The hot and reference bits of the word that each hand is in. */
record RingViews(
    Signal hotAtColdHand, Signal usedAtColdHand, Signal hotAtHotHand, Signal usedAtHotHand) {

  /** For proofs, of a ring of one word: a bit for each hot entry among those {@code written}. */
  Signal hot(Signal written) {
    return hotAtColdHand.low(written.width()).and(written);
  }

  /** For proofs, of a ring of one word: both hands have the same copy of it. */
  Signal agreeOn(Signal written) {
    Signal differ = hotAtColdHand.xor(hotAtHotHand).or(usedAtColdHand.xor(usedAtHotHand));
    return differ.low(written.width()).and(written).none();
  }
}
