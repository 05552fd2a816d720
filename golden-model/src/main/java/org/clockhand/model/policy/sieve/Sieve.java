package org.clockhand.model.policy.sieve;

import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.LinkedItems;

/**
 * SIEVE (Zhang et al., 2024): one queue in which nothing moves, and a hand that walks from its
 * oldest entry to its newest.
 */
public final class Sieve extends SlotPolicy {
  private final int maxMoves;
  private final LinkedItems queue;
  private final boolean[] visited;

  /** A slot, or the end of the queue, from which the next search starts at the oldest entry. */
  private int hand;

  public Sieve(CacheSetup setup) {
    super(setup.entries());
    maxMoves = setup.maxMoves();
    queue = new LinkedItems(entries, 1);
    visited = new boolean[entries];
    hand = queue.end(0);
  }

  @Override
  public void touch(int slot) {
    visited[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {
    visited[slot] = false;
    queue.append(0, slot);
  }

  @Override
  protected void vacate(int slot) {
    if (hand == slot) {
      hand = queue.newer(slot);
    }
    queue.remove(slot);
  }

  @Override
  protected int replace(long key) {
    int slot = passOne();
    for (int spared = 0; visited[slot] && spared < maxMoves; spared++) {
      visited[slot] = false;
      slot = passOne();
    }
    queue.remove(slot);
    admit(slot, key);
    return slot;
  }

  private int passOne() {
    int slot = hand == queue.end(0) ? queue.oldest(0) : hand;
    hand = queue.newer(slot);
    handMoves++;
    return slot;
  }
}
