package org.clockhand.model.policy.cush;

import java.util.function.Consumer;
import org.clockhand.model.timing.core.Answer;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.Words;

/**
 * CUSH's cold hand runs before the answer, a word a cycle, and its hot hand after the victim's
 * hash. A position that was never used takes a cycle to get its colour.
 */
final class CushTiming extends CoreTiming implements Cush.Listener {
  private final Cush cush;
  private final int flagWords;
  private final HotHandTiming hotHand;

  private int delay;
  private int busy;
  private boolean victimKnown;

  CushTiming(Cush cush, int flagWords) {
    super(cush);
    this.cush = cush;
    this.flagWords = flagWords;
    hotHand = new HotHandTiming(cush.entries(), cush.mostHot());
  }

  /** The tables are cleared a word per cycle, and the core learns of that a cycle later. */
  @Override
  public int clearCycles() {
    return flagWords + 1;
  }

  @Override
  public int admit(long key, Consumer<Answer> owner) {
    int placesBefore = cush.placesUsed();
    delay = 0;
    busy = 0;
    cush.store(key);
    owner.accept(admission(delay));
    return busy + cush.placesUsed() - placesBefore;
  }

  @Override
  public void coldSwept(int start, int count, boolean found) {
    victimKnown = found;
    // A fruitless lap ends with a second look at the word where it began.
    delay += found ? Words.entered(start, count, cush.entries()) : Words.inRing(cush.entries()) + 1;
  }

  @Override
  public void balancing(int hand, int hot, int target) {
    hotHand.begin(hand, hot, target);
  }

  @Override
  public void hotStepped(Cush.HotStep step) {
    hotHand.record(step);
  }

  @Override
  public void balanced() {
    if (victimKnown) {
      busy = hotHand.cycles();
    } else {
      delay += hotHand.cycles();
    }
  }
}
