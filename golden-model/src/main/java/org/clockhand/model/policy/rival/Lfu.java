package org.clockhand.model.policy.rival;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.LinkedItems;

/** Least frequently used since it was stored; among equals, least recently used. */
public final class Lfu extends SlotPolicy {
  // Sorted by uses, then by the last use.
  private final LinkedItems order;
  private final long[] uses;
  private final Long2IntOpenHashMap newestByUses = new Long2IntOpenHashMap();

  public Lfu(int entries) {
    super(entries);
    order = new LinkedItems(entries, 1);
    uses = new long[entries];
    newestByUses.defaultReturnValue(ABSENT);
  }

  @Override
  public void touch(int slot) {
    int newestPeer = newestByUses.get(uses[slot]);
    int place = newestPeer == slot ? order.older(slot) : newestPeer;
    leave(slot);
    enter(slot, uses[slot] + 1, place);
  }

  @Override
  protected void admit(int slot, long key) {
    enter(slot, 0, order.end(0));
  }

  @Override
  protected void vacate(int slot) {
    leave(slot);
  }

  @Override
  protected int replace(long key) {
    int victim = order.oldest(0);
    leave(victim);
    admit(victim, key);
    return victim;
  }

  /** Goes after the entries with as many uses or, if there are none, after {@code place}. */
  private void enter(int slot, long count, int place) {
    uses[slot] = count;
    int newestPeer = newestByUses.put(count, slot);
    order.insertAfter(newestPeer == ABSENT ? place : newestPeer, slot);
  }

  private void leave(int slot) {
    if (newestByUses.get(uses[slot]) == slot) {
      int older = order.older(slot);
      if (older != order.end(0) && uses[older] == uses[slot]) {
        newestByUses.put(uses[slot], older);
      } else {
        newestByUses.remove(uses[slot]);
      }
    }
    order.remove(slot);
  }
}
