package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;

/** What one policy adds to the timing that all engines share: how long its hands take. */
interface ReplacerTiming {
  /** What a store cost, and what it did to the ghost keys in the index. Reused for every store. */
  final class Store {
    /** Cycles before the one in which the victim is known. */
    int seekCycles;

    /** Cycles after the response in which the policy takes no request. */
    int busyCycles;

    boolean victimStaysAsGhost;
    boolean ghostDropped;
    long droppedGhost;

    void clear() {
      seekCycles = 0;
      busyCycles = 0;
      victimStaysAsGhost = false;
      ghostDropped = false;
    }
  }

  SlotPolicy policy();

  /** Counts a use, and returns the cycles after it in which the policy takes no request. */
  default int touch(int slot) {
    policy().touch(slot);
    return 0;
  }

  /** Stores the key in {@link #policy}, and fills in a cleared {@code store}. */
  void store(long key, Store store);

  /** Whether the index also holds the keys of ghosts, as many again as there are entries. */
  default boolean keepsGhostKeys() {
    return false;
  }

  /** Cycles that the policy's own tables take to clear after a reset. */
  default int clearCycles() {
    return 0;
  }
}
