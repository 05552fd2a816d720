package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.cush.Cush;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;

/** CUSH's cold hand runs before the response, a word a cycle, and its hot hand after it. */
final class CushTiming implements ReplacerTiming, Cush.Listener {
  private final Cush cush;
  private final int entries;
  private final int flagWords;
  private final HotHandTiming hotHand;
  private Store store = new Store();
  private boolean victimKnown;

  CushTiming(EngineSpec spec) {
    entries = spec.entries();
    FlagShape shape = FlagShape.of(spec.policy(), entries, spec.seed());
    flagWords = shape.words();
    cush = new Cush(entries, shape, this);
    hotHand = new HotHandTiming(entries, cush.mostHot());
  }

  @Override
  public SlotPolicy policy() {
    return cush;
  }

  @Override
  public int clearCycles() {
    return flagWords;
  }

  @Override
  public void store(long key, Store cleared) {
    store = cleared;
    cush.store(key);
  }

  @Override
  public void coldSwept(int start, int count, boolean found) {
    victimKnown = found;
    // A fruitless lap ends with a second look at the word where it began.
    store.seekCycles += found ? Words.entered(start, count, entries) : Words.inRing(entries) + 1;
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
      store.busyCycles = hotHand.cycles();
    } else {
      store.seekCycles += hotHand.cycles();
    }
  }
}
