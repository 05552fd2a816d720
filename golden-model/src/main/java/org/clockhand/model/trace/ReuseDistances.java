package org.clockhand.model.trace;

import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.clockhand.model.spec.InputException;

/**
 * Exact LRU stack distances. Each key's last request has a tick, and a Fenwick tree counts the
 * ticks after it. Ticks are renumbered when they run out, so memory follows the number of keys.
 *
 * <p>A removed key keeps its tick as a hole, which is a free slot in every cache that reaches it.
 */
final class ReuseDistances {
  static final int ABSENT = -1;

  private static final int NONE = 0;
  private static final int REMOVED = Integer.MAX_VALUE;
  private static final int MIN_TICKS = 1 << 12;
  private static final int MAX_KEYS = 1 << 29;

  /** Ticks count from 1, so that an absent key gives 0. */
  private final Long2IntOpenHashMap lastTick = new Long2IntOpenHashMap();

  private IntPriorityQueue holes = latestFirst();
  private int[] tree = new int[MIN_TICKS];
  private int now;
  private int depth;
  private long oneTimeKeys;

  /** The key's depth in the stack, or {@link #ABSENT}. It then goes to the top. */
  int next(long key) {
    if (now == tree.length - 1) {
      renumber();
    }
    now++;
    int tick = record(key, now);
    int distance = distanceOf(tick);
    int leaving = tick;
    if (!holes.isEmpty() && holes.firstInt() > tick) {
      // A cache that reaches the top hole fills it, unless it also reaches the key.
      leaving = holes.dequeueInt();
      leaveHole(tick);
    }
    if (leaving == NONE) {
      depth++;
    } else {
      add(leaving, -1);
    }
    add(now, 1);
    return distance;
  }

  /** The key's depth in the stack, or {@link #ABSENT}. It then leaves a hole there. */
  int remove(long key) {
    int tick = record(key, REMOVED);
    leaveHole(tick);
    return distanceOf(tick);
  }

  /** Gives the key a new tick, and returns the one that it had in the stack, or {@link #NONE}. */
  private int record(long key, int tick) {
    // A key's first tick is stored negated, which tells one-time keys from the rest.
    int stored = lastTick.put(key, tick);
    if (stored == NONE) {
      lastTick.put(key, -tick);
      oneTimeKeys++;
      checkKeyCount();
    } else if (stored < 0) {
      oneTimeKeys--;
    }
    return Math.abs(stored) == REMOVED ? NONE : Math.abs(stored);
  }

  private int distanceOf(int tick) {
    return tick == NONE ? ABSENT : depth - ticksUpTo(tick);
  }

  private void leaveHole(int tick) {
    if (tick != NONE) {
      holes.enqueue(tick);
    }
  }

  int distinctKeys() {
    return lastTick.size();
  }

  LongSet keys() {
    return lastTick.keySet();
  }

  long oneTimeKeys() {
    return oneTimeKeys;
  }

  private static IntPriorityQueue latestFirst() {
    return new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
  }

  private void checkKeyCount() {
    if (lastTick.size() > MAX_KEYS) {
      throw new InputException(
          "There are more than " + MAX_KEYS + " distinct keys. Use --limit to look at a part.");
    }
  }

  private void renumber() {
    now = depth;
    for (Long2IntMap.Entry entry : Long2IntMaps.fastIterable(lastTick)) {
      int stored = entry.getIntValue();
      if (Math.abs(stored) != REMOVED) {
        entry.setValue(Integer.signum(stored) * ticksUpTo(Math.abs(stored)));
      }
    }
    IntPriorityQueue renumbered = latestFirst();
    while (!holes.isEmpty()) {
      renumbered.enqueue(ticksUpTo(holes.dequeueInt()));
    }
    holes = renumbered;
    tree = new int[MIN_TICKS + 2 * now];
    for (int node = 1; node < tree.length; node++) {
      // The node covers the ticks after node - lowestOneBit, of which those up to now are in use.
      tree[node] = Math.max(0, Math.min(node, now) - (node - Integer.lowestOneBit(node)));
    }
  }

  private int ticksUpTo(int tick) {
    int count = 0;
    for (int node = tick; node > 0; node -= Integer.lowestOneBit(node)) {
      count += tree[node];
    }
    return count;
  }

  private void add(int tick, int change) {
    // The step overflows to a negative number past 2^30.
    for (int node = tick; node > 0 && node < tree.length; node += Integer.lowestOneBit(node)) {
      tree[node] += change;
    }
  }
}
