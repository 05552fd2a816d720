package org.clockhand.model.trace.capture;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;

/** Tells whether something is among the latest that were seen, in constant memory. */
final class RecentHashes {
  private static final int MAX_HASHES = 1 << 16;

  private final LongLinkedOpenHashSet hashes = new LongLinkedOpenHashSet();

  /** Remembers it, and says whether it was known. */
  boolean repeats(long hash) {
    if (hashes.size() > MAX_HASHES) {
      hashes.removeFirstLong();
    }
    return !hashes.add(hash);
  }
}
