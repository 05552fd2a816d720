package org.clockhand.model.policy.cush;

import static org.clockhand.model.spec.Sizes.GROUP;
import static org.clockhand.model.spec.Sizes.WORD;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.policy.cush.Cush.HotStep;

/**
 * The cycles that CUSH's hot hand takes for a sequence of steps.
 *
 * <p>The hand works in rounds. A round starts with a debt of n_h - m_h, and each demotion and each
 * cold entry pays one. If m_h meets its upper bound on the way, some cold entries paid nothing, and
 * a second round makes up for them with demotions alone.
 */
final class HotHandTiming {
  /** One for the counters to settle, one to subtract them. */
  private static final int SET_UP_CYCLES = 2;

  private final int entries;
  private final int mostHot;
  private final List<HotStep> steps = new ArrayList<>();
  private int hand;
  private int hot;
  private int target;
  private int done;

  HotHandTiming(int entries, int mostHot) {
    this.entries = entries;
    this.mostHot = mostHot;
  }

  void begin(int startHand, int startHot, int startTarget) {
    steps.clear();
    done = 0;
    hand = startHand;
    hot = startHot;
    target = startTarget;
  }

  void record(HotStep step) {
    steps.add(step);
  }

  /** The cycles of the steps recorded since {@link #begin}. */
  int cycles() {
    boolean secondRound = hot > mostHot && target < mostHot;
    int cycles = round(hot - target, target < mostHot);
    return secondRound ? cycles + round(hot - mostHot, false) : cycles;
  }

  private int round(int startDebt, boolean coldPays) {
    int cycles = SET_UP_CYCLES + 1;
    int debt = passGroup(startDebt, coldPays);
    while (debt > 0) {
      if (hand % WORD == 0) {
        cycles++;
        boolean allDemoted = debt > WORD && wordIsAll(HotStep.DEMOTED);
        if (allDemoted || wordIsAll(HotStep.CLEARED)) {
          for (int i = 0; i < WORD; i++) {
            debt -= pass(coldPays);
          }
          continue;
        }
      }
      cycles++;
      debt = passGroup(debt, coldPays);
    }
    return cycles;
  }

  private int passGroup(int startDebt, boolean coldPays) {
    int debt = startDebt;
    while (debt > 0) {
      debt -= pass(coldPays);
      if (hand % GROUP == 0) {
        break;
      }
    }
    return debt;
  }

  /** Takes the next step, and returns what it paid. */
  private int pass(boolean coldPays) {
    boolean demoted = is(done, HotStep.DEMOTED);
    boolean pays = demoted || (coldPays && is(done, HotStep.PASSED_COLD));
    hot -= demoted ? 1 : 0;
    done++;
    hand = hand + 1 == entries ? 0 : hand + 1;
    return pays ? 1 : 0;
  }

  private boolean wordIsAll(HotStep step) {
    if (hand + WORD > entries || done + WORD > steps.size()) {
      return false;
    }
    for (int i = done; i < done + WORD; i++) {
      if (!is(i, step)) {
        return false;
      }
    }
    return true;
  }

  private boolean is(int index, HotStep step) {
    return steps.get(index) == step;
  }
}
