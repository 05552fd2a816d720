package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.cush.CushPlus;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;

/**
 * Each hand takes a cycle for a word that it leaves in vain. Making an entry hot takes one, and a
 * promotion has also wasted the cycle in which the entry was found.
 */
final class CushPlusTiming implements ReplacerTiming, CushPlus.Listener {
  private final CushPlus policy;
  private final int entries;
  private int seekCycles;

  CushPlusTiming(EngineSpec spec) {
    entries = spec.entries();
    policy = new CushPlus(CushPlusShape.of(spec.policy().options(), entries, spec.seed()), this);
  }

  @Override
  public SlotPolicy policy() {
    return policy;
  }

  @Override
  public void store(long key, Store store) {
    long ghostHitsBefore = policy.ghostHits();
    seekCycles = 0;
    policy.store(key);
    store.seekCycles = seekCycles;
    store.busyCycles = (int) (policy.ghostHits() - ghostHitsBefore);
  }

  @Override
  public void swept(int start, int count) {
    seekCycles += Words.entered(start, count, entries);
  }

  @Override
  public void promoted() {
    seekCycles += 2;
  }
}
