package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.SlotPolicy;

/** First in, first out: a hand that never skips. */
public final class Fifo extends SlotPolicy {
  private int hand;

  public Fifo(int entries) {
    super(entries);
  }

  @Override
  public void touch(int slot) {}

  @Override
  protected void admit(int slot) {}

  @Override
  protected int replace(long key) {
    int victim = hand;
    hand = next(hand);
    handMoves++;
    return victim;
  }
}
