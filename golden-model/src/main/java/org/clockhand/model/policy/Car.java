package org.clockhand.model.policy;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** CAR (Bansal and Modha, 2004): two clocks of resident entries and two LRU lists of ghosts. */
public final class Car extends SlotPolicy {
  /** Hears the steps of a replacement, in order. */
  public interface Listener {
    /** A referenced entry went from under a hand to the tail of T2. */
    default void spared() {}

    default void demoted(long key, boolean fromT1) {}

    /** The key was a ghost in a list of {@code own} ghosts; the other list had {@code other}. */
    default void ghostHit(int own, int other) {}

    default void ghostDiscarded(long key, boolean fromB1) {}
  }

  private static final int RECENT = 0;
  private static final int FREQUENT = 1;

  private final Listener listener;
  private final RecencyTarget target;
  private final boolean[] referenced;
  private final LinkedItems tops;
  private final int[] topSizes = new int[2];
  private final LinkedItems bottoms;
  private final int[] bottomSizes = new int[2];
  private final long[] ghostKeys;
  private final byte[] ghostLists;
  private final Long2IntOpenHashMap ghosts;
  private int spareGhost = ABSENT;

  public Car(int entries) {
    this(entries, new Listener() {});
  }

  public Car(int entries, Listener listener) {
    super(entries);
    this.listener = listener;
    target = new RecencyTarget(entries);
    referenced = new boolean[entries];
    tops = new LinkedItems(entries, 2);
    // The victim becomes a ghost before another makes way.
    bottoms = new LinkedItems(entries + 1, 2);
    ghostKeys = new long[entries + 1];
    ghostLists = new byte[entries + 1];
    ghosts = new Long2IntOpenHashMap(entries + 1, 0.5f);
    ghosts.defaultReturnValue(ABSENT);
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  void admit(int slot) {
    enqueue(RECENT, slot);
  }

  @Override
  int replace(long key) {
    int slot = demote();
    int ghost = ghosts.get(key);
    if (ghost != ABSENT) {
      ghostHits++;
      int own = ghostLists[ghost];
      listener.ghostHit(bottomSizes[own], bottomSizes[1 - own]);
      target.adapt(own == RECENT, bottomSizes[RECENT], bottomSizes[FREQUENT]);
      discard(ghost);
    } else if (topSizes[RECENT] + bottomSizes[RECENT] == entries) {
      discard(bottoms.oldest(RECENT));
    } else if (ghosts.size() > entries) {
      discard(bottoms.oldest(FREQUENT));
    }
    enqueue(ghost == ABSENT ? RECENT : FREQUENT, slot);
    return slot;
  }

  /** The paper's replace(): turns the first unreferenced entry into a ghost. */
  private int demote() {
    while (true) {
      int list = topSizes[RECENT] >= Math.max(1, target.p()) ? RECENT : FREQUENT;
      int slot = tops.oldest(list);
      tops.remove(slot);
      topSizes[list]--;
      handMoves++;
      if (!referenced[slot]) {
        bury(keyIn(slot), list);
        return slot;
      }
      referenced[slot] = false;
      enqueue(FREQUENT, slot);
      listener.spared();
    }
  }

  private void enqueue(int list, int slot) {
    tops.append(list, slot);
    topSizes[list]++;
  }

  private void bury(long key, int list) {
    int ghost = spareGhost == ABSENT ? ghosts.size() : spareGhost;
    spareGhost = ABSENT;
    ghostKeys[ghost] = key;
    ghostLists[ghost] = (byte) list;
    ghosts.put(key, ghost);
    bottoms.append(list, ghost);
    bottomSizes[list]++;
    listener.demoted(key, list == RECENT);
  }

  private void discard(int ghost) {
    ghosts.remove(ghostKeys[ghost]);
    bottoms.remove(ghost);
    bottomSizes[ghostLists[ghost]]--;
    spareGhost = ghost;
    listener.ghostDiscarded(ghostKeys[ghost], ghostLists[ghost] == RECENT);
  }
}
