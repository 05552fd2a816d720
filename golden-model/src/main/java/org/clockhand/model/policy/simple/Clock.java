package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.SlotPolicy;

/** CLOCK (Corbató, 1968), with new entries unreferenced. */
public final class Clock extends SlotPolicy {
  private final boolean[] referenced;
  private int hand;

  public Clock(int entries) {
    super(entries);
    referenced = new boolean[entries];
  }

  /** The slot that the next search for a victim starts at. */
  public int hand() {
    return hand;
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {}

  @Override
  protected void vacate(int slot) {
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    while (referenced[hand]) {
      referenced[hand] = false;
      moveHand();
    }
    int victim = hand;
    moveHand();
    return victim;
  }

  private void moveHand() {
    hand = next(hand);
    handMoves++;
  }
}
