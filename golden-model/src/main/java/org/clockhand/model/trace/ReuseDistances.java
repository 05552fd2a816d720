package org.clockhand.model.trace;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.clockhand.model.spec.InputException;

/**
 * Exact LRU stack distances. Each key's last request has a tick, and a Fenwick tree counts the
 * ticks after it. Ticks are renumbered when they run out, so memory follows the number of keys.
 */
final class ReuseDistances {
  static final int FIRST_USE = -1;

  private static final int MIN_TICKS = 1 << 12;
  private static final int MAX_KEYS = 1 << 29;

  /** Ticks count from 1, so that an absent key gives 0. */
  private final Long2IntOpenHashMap lastTick = new Long2IntOpenHashMap();

  private int[] tree = new int[MIN_TICKS];
  private int now;
  private long oneTimeKeys;

  /** How many other keys were asked for since this one last was, or {@link #FIRST_USE}. */
  int next(long key) {
    if (now == tree.length - 1) {
      renumber();
    }
    now++;
    // A key's first tick is stored negated, which tells one-time keys from the rest.
    int stored = lastTick.put(key, now);
    int distance = FIRST_USE;
    if (stored == 0) {
      lastTick.put(key, -now);
      oneTimeKeys++;
    } else {
      oneTimeKeys -= stored < 0 ? 1 : 0;
      distance = lastTick.size() - ticksUpTo(Math.abs(stored));
      add(Math.abs(stored), -1);
    }
    add(now, 1);
    return distance;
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

  private void renumber() {
    now = lastTick.size();
    if (now > MAX_KEYS) {
      throw new InputException(
          "There are more than " + MAX_KEYS + " distinct keys. Use --limit to look at a part.");
    }
    for (Long2IntMap.Entry entry : Long2IntMaps.fastIterable(lastTick)) {
      int stored = entry.getIntValue();
      entry.setValue(Integer.signum(stored) * ticksUpTo(Math.abs(stored)));
    }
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
