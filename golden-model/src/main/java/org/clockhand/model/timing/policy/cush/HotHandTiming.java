package org.clockhand.model.timing.policy.cush;

import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.core.HandPath;

/**
 * The cycles that CUSH's hot hand takes for a sequence of steps: one for each word that it is in.
 *
 * <p>The hand works in rounds. A round starts with a debt of n_h - m_h, and each demotion and each
 * cold entry pays one. If m_h meets its upper bound on the way, some cold entries paid nothing, and
 * a second round makes up for them with demotions alone.
 */
final class HotHandTiming {
  /** One for the counters to settle, one to subtract them. */
  private static final int BETWEEN_ROUNDS = 2;

  private final int entries;
  private final int mostHot;
  private int start;
  private int debt;
  private boolean coldPays;
  private boolean hasSecondRound;
  private int firstSteps;
  private int secondSteps;

  HotHandTiming(int entries, int mostHot) {
    this.entries = entries;
    this.mostHot = mostHot;
  }

  /** After a ghost hit, the hand sets out before it knows whether m_h has room to rise. */
  void begin(int hand, int hot, int target, boolean afterGhostHit) {
    start = hand;
    debt = hot - target;
    coldPays = afterGhostHit || target < mostHot;
    hasSecondRound = coldPays && hot > mostHot;
    firstSteps = 0;
    secondSteps = 0;
  }

  boolean coldPays() {
    return coldPays;
  }

  void step(boolean pays) {
    if (debt > 0) {
      firstSteps++;
      debt -= pays ? 1 : 0;
    } else {
      secondSteps++;
    }
  }

  /** The cycles of the steps since {@link #begin}. */
  int cycles() {
    int first = round(start, firstSteps);
    return hasSecondRound
        ? first + BETWEEN_ROUNDS + round((start + firstSteps) % entries, secondSteps)
        : first;
  }

  private int round(int from, int steps) {
    return steps == 0
        ? 1
        : 1 + HandPath.wordsEntered(from, steps, entries, Sizes.cushWord(entries));
  }
}
