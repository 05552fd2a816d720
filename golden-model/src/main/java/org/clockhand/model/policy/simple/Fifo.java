package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.LinkedItems;
import org.jspecify.annotations.Nullable;

/**
 * First in, first out. Until a removal the slots are in the order of their age, and a hand that
 * never skips does the work of the queue, faster and in less memory.
 */
public final class Fifo extends SlotPolicy {
  private int filled;
  private int hand;
  private @Nullable LinkedItems queue;

  public Fifo(int entries) {
    super(entries);
  }

  @Override
  public void touch(int slot) {}

  @Override
  protected void admit(int slot, long key) {
    if (queue == null) {
      filled++;
    } else {
      queue.append(0, slot);
    }
  }

  @Override
  protected void vacate(int slot) {
    if (queue == null) {
      queue = new LinkedItems(entries, 1);
      for (int age = 0; age < filled; age++) {
        queue.append(0, (hand + age) % entries);
      }
    }
    queue.remove(slot);
  }

  @Override
  protected int replace(long key) {
    handMoves++;
    if (queue == null) {
      int victim = hand;
      hand = next(hand);
      return victim;
    }
    int victim = queue.oldest(0);
    queue.remove(victim);
    queue.append(0, victim);
    return victim;
  }
}
