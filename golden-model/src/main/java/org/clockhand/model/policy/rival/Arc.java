package org.clockhand.model.policy.rival;

import java.util.OptionalInt;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.car.RecencyTarget;
import org.clockhand.model.policy.container.CountedQueues;
import org.clockhand.model.policy.container.GhostQueues;

/** ARC (Megiddo and Modha, 2003): two LRU lists of resident entries and two of ghosts. */
public final class Arc extends SlotPolicy {
  private static final int RECENT = 0;
  private static final int FREQUENT = 1;

  private final RecencyTarget target;
  private final CountedQueues tops;
  private final GhostQueues bottoms;

  public Arc(int entries) {
    super(entries);
    target = new RecencyTarget(entries);
    tops = new CountedQueues(entries, 2);
    bottoms = new GhostQueues(entries, 2);
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(target.p());
  }

  @Override
  public void touch(int slot) {
    tops.remove(slot);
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
    if (tops.size(RECENT) + bottoms.size(RECENT) == entries) {
      bottoms.remove(bottoms.oldest(RECENT));
    }
    tops.append(RECENT, slot);
  }

  @Override
  protected void vacate(int slot) {
    tops.remove(slot);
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
    if (tops.size(RECENT) == entries) {
      slot = tops.oldest(RECENT);
      tops.remove(slot);
    } else {
      if (tops.size(RECENT) + bottoms.size(RECENT) == entries) {
        bottoms.remove(bottoms.oldest(RECENT));
      } else if (bottoms.size() == entries) {
        bottoms.remove(bottoms.oldest(FREQUENT));
      }
      slot = demote(false);
    }
    tops.append(RECENT, slot);
    return slot;
  }

  private void revive(int ghost) {
    ghostHits++;
    target.adapt(bottoms.queueOf(ghost) == RECENT, bottoms.size(RECENT), bottoms.size(FREQUENT));
    bottoms.remove(ghost);
  }

  /** The paper's REPLACE. */
  private int demote(boolean hitInB2) {
    int t1Size = tops.size(RECENT);
    boolean fromT1 = t1Size > 0 && (t1Size > target.p() || (hitInB2 && t1Size == target.p()));
    int list = fromT1 ? RECENT : FREQUENT;
    int slot = tops.oldest(list);
    tops.remove(slot);
    bottoms.append(list, keyIn(slot));
    return slot;
  }
}
