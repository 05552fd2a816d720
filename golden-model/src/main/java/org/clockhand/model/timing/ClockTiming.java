package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.simple.Clock;
import org.clockhand.model.spec.EngineSpec;

/** CLOCK's hand takes a cycle for each word that it leaves without finding a victim. */
final class ClockTiming implements ReplacerTiming {
  private final Clock clock;
  private final int entries;

  ClockTiming(EngineSpec spec) {
    entries = spec.entries();
    clock = new Clock(entries);
  }

  @Override
  public SlotPolicy policy() {
    return clock;
  }

  @Override
  public void store(long key, Store store) {
    int start = clock.hand();
    long movesBefore = clock.handMoves();
    clock.store(key);
    if (clock.evicted()) {
      store.seekCycles = Words.entered(start, (int) (clock.handMoves() - movesBefore), entries);
    }
  }
}
