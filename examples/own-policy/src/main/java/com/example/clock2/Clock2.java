package com.example.clock2;

import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;

/** The model: each entry has a count of uses, and the hand evicts the first one that is at 0. */
final class Clock2 extends SlotPolicy {
  private static final int MOST_USES = 3;

  private final byte[] counts;
  private int hand;

  Clock2(CacheSetup setup) {
    super(setup.entries());
    counts = new byte[entries];
  }

  @Override
  public void touch(int slot) {
    if (counts[slot] < MOST_USES) {
      counts[slot]++;
    }
  }

  @Override
  protected void admit(int slot, long key) {
    counts[slot] = 0;
  }

  /** The hand moves only in a full cache, so it never meets a free slot. */
  @Override
  protected void vacate(int slot) {}

  @Override
  protected int replace(long key) {
    while (counts[hand] > 0) {
      counts[pass()]--;
    }
    return pass();
  }

  /** Moves the hand on, and returns the slot that it leaves. */
  private int pass() {
    int slot = hand;
    hand = next(slot);
    handMoves++;
    return slot;
  }
}
