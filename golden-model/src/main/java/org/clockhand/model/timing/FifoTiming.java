package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.simple.Fifo;
import org.clockhand.model.spec.EngineSpec;

/** FIFO always knows its victim. */
final class FifoTiming implements ReplacerTiming {
  private final Fifo fifo;

  FifoTiming(EngineSpec spec) {
    fifo = new Fifo(spec.entries());
  }

  @Override
  public SlotPolicy policy() {
    return fifo;
  }

  @Override
  public void store(long key, Store store) {
    fifo.store(key);
  }
}
