package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** A ring of hot and reference bits that fits one word, of which each hand has a copy. */
record OneWordRing(Probe hands, Signal live) {
  /** A bit for each hot entry. */
  Signal hot() {
    return seenBy("cold_hand_h_bits");
  }

  Signal handsAgree() {
    return hot()
        .eq(seenBy("hot_hand_h_bits"))
        .and(seenBy("cold_hand_r_bits").eq(seenBy("hot_hand_r_bits")))
        .andNot(hands.reg("cold_hand_word").or(hands.reg("hot_hand_word")));
  }

  Signal isRest(String register) {
    return isRest(hands.reg(register), live.width());
  }

  /** The bits are those from some entry to the last. */
  static Signal isRest(Signal bits, int entries) {
    return anyOf(
        IntStream.range(0, entries)
            .mapToObj(from -> bits.eq((1L << entries) - (1L << from)))
            .toList());
  }

  /** The slots in use are those that the replacer has handed out. */
  Signal fillsInOrder(Probe policy) {
    return fillsInOrder(live, policy, "spare_slot");
  }

  static Signal fillsInOrder(Signal live, Probe policy, String counter) {
    Signal handedOut = ones(live.width()).shiftLeft(policy.reg(counter)).not();
    return policy.reg("full").mux(live.all(), live.eq(handedOut).andNot(live.all()));
  }

  private Signal seenBy(String window) {
    return hands.wire(window).low(live.width()).and(live);
  }
}
