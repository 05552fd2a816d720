package org.clockhand.testbench.cosim.check;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.UntimedModel;
import org.clockhand.testbench.cosim.simulator.EngineLayout;

/**
 * Holds the hardware's responses against the policy's, in order. If refusals are allowed, the
 * policy never hears of a store that the hardware refuses.
 */
final class Referee implements Scoreboard.Judge {
  /** No collision explains so many different keys with no store between them. */
  static final int MOST_REFUSED_IN_A_ROW = 1_000;

  static final String NOTHING_ANSWERED = "no request was answered before a reset wiped it out";

  private final UntimedModel model;
  private final boolean allowsRefusals;
  private final LongOpenHashSet refusedSinceStore = new LongOpenHashSet();
  private final long[] shown = new long[EngineLayout.MOST_WORDS];
  private final long[] expected = new long[EngineLayout.MOST_WORDS];
  private boolean anyAnswered;
  private boolean anyStored;

  Referee(EngineSpec spec, boolean allowsRefusals) {
    this.allowsRefusals = allowsRefusals;
    model = new UntimedModel(spec);
  }

  /** After a mismatch, {@code pins} holds the model's response, as in a timed run. */
  @Override
  public void check(Op op, long key, int window, Pins pins) {
    boolean stored = pins.rspStored;
    EngineLayout.copyResponse(pins, shown);
    boolean refused = model.answer(op, key, window, !pins.rspHit && !stored, pins);
    EngineLayout.copyResponse(pins, expected);
    if (!Arrays.equals(shown, expected)) {
      throw new Violation(EngineLayout.differences(shown, expected));
    }

    anyAnswered = true;
    if (stored) {
      anyStored = true;
      refusedSinceStore.clear();
    } else if (refused) {
      Residents.require(
          allowsRefusals,
          "the engine refused to store a key. An untimed run cannot tell whether it had to; if your engine may refuse, add --allow-refusals");
      refusedSinceStore.add(key);
      Residents.require(
          refusedSinceStore.size() < MOST_REFUSED_IN_A_ROW,
          "the engine refused to store " + MOST_REFUSED_IN_A_ROW + " different keys in a row");
    }
  }

  void reset() {
    model.reset();
  }

  /** At the end of a run: what the engine never did, if that left too little to check. */
  Optional<String> idleness() {
    if (!anyAnswered) {
      return Optional.of(NOTHING_ANSWERED);
    }
    return anyStored || refusedSinceStore.isEmpty()
        ? Optional.empty()
        : Optional.of("the engine refused every store");
  }

  long handMoves() {
    return model.handMoves();
  }
}
