package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;

/** CLOCK (Corbató, 1968), with new entries unreferenced. */
public final class Clock extends SlotPolicy {
  private final boolean[] referenced;
  private final int maxMoves;
  private int hand;

  public Clock(CacheSetup setup) {
    super(setup.entries());
    maxMoves = setup.maxMoves();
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
    for (int passed = 0; passed < maxMoves && referenced[hand]; passed++) {
      referenced[hand] = false;
      moveHand();
    }
    int victim = hand;
    referenced[victim] = false;
    moveHand();
    return victim;
  }

  private void moveHand() {
    hand = next(hand);
    handMoves++;
  }
}
