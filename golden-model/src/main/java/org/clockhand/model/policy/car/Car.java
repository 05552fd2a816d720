package org.clockhand.model.policy.car;

import java.util.OptionalInt;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.GhostQueues;
import org.clockhand.model.policy.container.LinkedItems;

/** CAR (Bansal and Modha, 2004): two clocks of resident entries and two LRU lists of ghosts. */
public final class Car extends SlotPolicy {
  /** Hears the steps of a store, in order. */
  public interface Listener {
    /** A referenced entry went from under a hand to the tail of T2. */
    default void spared() {}

    default void demoted(int ghost, boolean fromT1) {}

    /** The key was a ghost in a list of {@code own} ghosts; the other list had {@code other}. */
    default void ghostHit(int own, int other) {}

    default void ghostDiscarded(int ghost, boolean fromB1) {}
  }

  private static final int RECENT = 0;
  private static final int FREQUENT = 1;

  private Listener listener = new Listener() {};
  private final int maxMoves;
  private final RecencyTarget target;
  private final boolean[] referenced;
  private final LinkedItems tops;
  private final byte[] topOf;
  private final int[] topSizes = new int[2];
  private final GhostQueues bottoms;

  public Car(CacheSetup setup) {
    super(setup.entries());
    maxMoves = setup.maxMoves();
    target = new RecencyTarget(entries);
    referenced = new boolean[entries];
    tops = new LinkedItems(entries, 2);
    topOf = new byte[entries];
    // The victim becomes a ghost before another makes way.
    bottoms = new GhostQueues(entries + 1, 2);
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(target.p());
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {
    int ghost = bottoms.find(key);
    if (ghost != ABSENT) {
      ghostHits++;
      int own = bottoms.queueOf(ghost);
      listener.ghostHit(bottoms.size(own), bottoms.size(1 - own));
      target.adapt(own == RECENT, bottoms.size(RECENT), bottoms.size(FREQUENT));
      discard(ghost);
    } else if (topSizes[RECENT] + bottoms.size(RECENT) == entries) {
      discard(bottoms.oldest(RECENT));
    } else if (bottoms.size() > entries) {
      discard(bottoms.oldest(FREQUENT));
    }
    enqueue(ghost == ABSENT ? RECENT : FREQUENT, slot);
  }

  @Override
  protected void vacate(int slot) {
    dequeue(topOf[slot], slot);
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    int slot = demote();
    admit(slot, key);
    return slot;
  }

  public CarListLengths sizes() {
    return new CarListLengths(
        topSizes[RECENT], topSizes[FREQUENT], bottoms.size(RECENT), bottoms.size(FREQUENT));
  }

  /** The paper's replace(): turns the first unreferenced entry into a ghost. */
  private int demote() {
    for (int spared = 0; ; spared++) {
      int list = topSizes[RECENT] >= Math.max(1, target.p()) ? RECENT : FREQUENT;
      int slot = tops.oldest(list);
      dequeue(list, slot);
      handMoves++;
      boolean goes = !referenced[slot] || spared == maxMoves;
      referenced[slot] = false;
      if (goes) {
        int ghost = bottoms.append(list, keyIn(slot));
        listener.demoted(ghost, list == RECENT);
        return slot;
      }
      enqueue(FREQUENT, slot);
      listener.spared();
    }
  }

  private void enqueue(int list, int slot) {
    tops.append(list, slot);
    topOf[slot] = (byte) list;
    topSizes[list]++;
  }

  private void dequeue(int list, int slot) {
    tops.remove(slot);
    topSizes[list]--;
  }

  private void discard(int ghost) {
    listener.ghostDiscarded(ghost, bottoms.queueOf(ghost) == RECENT);
    bottoms.remove(ghost);
  }

  public void setListener(Listener hearer) {
    listener = hearer;
  }
}
