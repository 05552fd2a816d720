package org.clockhand.model.policy.rival;

import java.util.OptionalInt;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.car.RecencyTarget;
import org.clockhand.model.policy.container.GhostQueues;
import org.clockhand.model.policy.container.LinkedItems;

/** ARC (Megiddo and Modha, 2003): two LRU lists of resident entries and two of ghosts. */
public final class Arc extends SlotPolicy {
  private static final int RECENT = 0;
  private static final int FREQUENT = 1;

  private final RecencyTarget target;
  private final LinkedItems tops;
  private final boolean[] inT1;
  private final GhostQueues bottoms;
  private int t1Size;

  public Arc(int entries) {
    super(entries);
    target = new RecencyTarget(entries);
    tops = new LinkedItems(entries, 2);
    inT1 = new boolean[entries];
    bottoms = new GhostQueues(entries, 2);
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(target.p());
  }

  @Override
  public void touch(int slot) {
    leave(slot);
    tops.append(FREQUENT, slot);
  }

  @Override
  protected void admit(int slot, long key) {
    int ghost = bottoms.find(key);
    if (ghost != ABSENT) {
      revive(ghost);
      tops.append(FREQUENT, slot);
      return;
    }
    if (t1Size + bottoms.size(RECENT) == entries) {
      bottoms.remove(bottoms.oldest(RECENT));
    }
    enterT1(slot);
  }

  @Override
  protected void vacate(int slot) {
    leave(slot);
  }

  @Override
  protected int replace(long key) {
    int ghost = bottoms.find(key);
    if (ghost != ABSENT) {
      boolean inB2 = bottoms.queueOf(ghost) == FREQUENT;
      revive(ghost);
      int slot = demote(inB2);
      tops.append(FREQUENT, slot);
      return slot;
    }
    int slot;
    if (t1Size == entries) {
      slot = tops.oldest(RECENT);
      leave(slot);
    } else {
      if (t1Size + bottoms.size(RECENT) == entries) {
        bottoms.remove(bottoms.oldest(RECENT));
      } else if (bottoms.size() == entries) {
        bottoms.remove(bottoms.oldest(FREQUENT));
      }
      slot = demote(false);
    }
    enterT1(slot);
    return slot;
  }

  private void revive(int ghost) {
    ghostHits++;
    target.adapt(bottoms.queueOf(ghost) == RECENT, bottoms.size(RECENT), bottoms.size(FREQUENT));
    bottoms.remove(ghost);
  }

  /** The paper's REPLACE. */
  private int demote(boolean hitInB2) {
    boolean fromT1 = t1Size > 0 && (t1Size > target.p() || (hitInB2 && t1Size == target.p()));
    int list = fromT1 ? RECENT : FREQUENT;
    int slot = tops.oldest(list);
    leave(slot);
    bottoms.append(list, keyIn(slot));
    return slot;
  }

  private void enterT1(int slot) {
    tops.append(RECENT, slot);
    inT1[slot] = true;
    t1Size++;
  }

  private void leave(int slot) {
    tops.remove(slot);
    t1Size -= inT1[slot] ? 1 : 0;
    inT1[slot] = false;
  }
}
