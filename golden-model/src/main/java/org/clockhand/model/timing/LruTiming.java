package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.simple.Lru;
import org.clockhand.model.spec.EngineSpec;

/** Moving an entry to the front writes each link RAM twice, so a use takes two cycles. */
final class LruTiming implements ReplacerTiming {
  private final Lru lru;

  LruTiming(EngineSpec spec) {
    lru = new Lru(spec.entries());
  }

  @Override
  public SlotPolicy policy() {
    return lru;
  }

  @Override
  public int touch(int slot) {
    boolean moves = slot != lru.newest();
    lru.touch(slot);
    return moves ? 1 : 0;
  }

  @Override
  public void store(long key, Store store) {
    lru.store(key);
  }
}
