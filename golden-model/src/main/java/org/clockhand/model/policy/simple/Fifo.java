package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.LinkedItems;

/** First in, first out: a hand that never skips. */
public final class Fifo extends SlotPolicy {
  // A ring that starts at the hand, so that a replacement changes no link.
  private final LinkedItems ring;
  private int hand;

  public Fifo(int entries) {
    super(entries);
    ring = new LinkedItems(entries, 1);
    hand = ring.end(0);
  }

  @Override
  public void touch(int slot) {}

  @Override
  protected void admit(int slot, long key) {
    ring.insertAfter(ring.older(hand), slot);
  }

  @Override
  protected void vacate(int slot) {
    if (hand == slot) {
      hand = ring.newer(slot);
    }
    ring.remove(slot);
  }

  @Override
  protected int replace(long key) {
    int victim = hand == ring.end(0) ? ring.oldest(0) : hand;
    hand = ring.newer(victim);
    handMoves++;
    return victim;
  }
}
