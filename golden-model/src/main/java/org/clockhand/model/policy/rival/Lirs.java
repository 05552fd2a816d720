package org.clockhand.model.policy.rival;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.GhostQueues;
import org.clockhand.model.policy.container.LinkedItems;

/**
 * LIRS (Jiang and Zhang, 2002). The stack S holds slots and, numbered after them, ghosts; the queue
 * Q holds the resident entries that are not LIR.
 */
public final class Lirs extends SlotPolicy {
  private static final int GHOSTS_PER_ENTRY = 2;

  private final LinkedItems stack;
  private final LinkedItems queue;
  private final GhostQueues ghosts;
  private final boolean[] lir;
  private final boolean[] stacked;
  private final int mostLir;
  private int lirCount;

  public Lirs(int entries) {
    super(entries);
    stack = new LinkedItems(entries + GHOSTS_PER_ENTRY * entries, 1);
    queue = new LinkedItems(entries, 1);
    ghosts = new GhostQueues(GHOSTS_PER_ENTRY * entries, 1);
    lir = new boolean[entries];
    stacked = new boolean[entries];
    mostLir = entries - Math.max(1, entries / 100);
  }

  @Override
  public void touch(int slot) {
    boolean wasStacked = stacked[slot];
    if (wasStacked) {
      stack.remove(slot);
    }
    if (lir[slot]) {
      stack.append(0, slot);
      prune();
    } else {
      queue.remove(slot);
      enter(slot, wasStacked);
    }
  }

  @Override
  protected void admit(int slot, long key) {
    enter(slot, revive(key) || lirCount < mostLir);
  }

  @Override
  protected void vacate(int slot) {
    if (stacked[slot]) {
      stack.remove(slot);
    }
    if (lir[slot]) {
      lirCount--;
      prune();
    } else {
      queue.remove(slot);
    }
  }

  @Override
  protected int replace(long key) {
    boolean ghostHit = revive(key);
    int slot = queue.oldest(0);
    queue.remove(slot);
    if (stacked[slot]) {
      if (ghosts.size() == GHOSTS_PER_ENTRY * entries) {
        forget(ghosts.oldest(0));
      }
      stack.substitute(slot, entries + ghosts.append(0, keyIn(slot)));
    }
    enter(slot, ghostHit);
    return slot;
  }

  /** Whether the key was a ghost, which it then no longer is. */
  private boolean revive(long key) {
    int ghost = ghosts.find(key);
    if (ghost == ABSENT) {
      return false;
    }
    ghostHits++;
    forget(ghost);
    return true;
  }

  /** Puts an entry that is in neither list on top of the stack. */
  private void enter(int slot, boolean asLir) {
    stack.append(0, slot);
    stacked[slot] = true;
    lir[slot] = asLir;
    if (!asLir) {
      queue.append(0, slot);
    } else if (++lirCount > mostLir) {
      int bottom = stack.oldest(0);
      lir[bottom] = false;
      lirCount--;
      queue.append(0, bottom);
    }
    prune();
  }

  /** Leaves an LIR entry at the bottom of the stack. */
  private void prune() {
    for (int node = stack.oldest(0); node != stack.end(0); node = stack.oldest(0)) {
      if (node >= entries) {
        forget(node - entries);
      } else if (lir[node]) {
        return;
      } else {
        stack.remove(node);
        stacked[node] = false;
      }
    }
  }

  private void forget(int ghost) {
    ghosts.remove(ghost);
    stack.remove(entries + ghost);
  }
}
