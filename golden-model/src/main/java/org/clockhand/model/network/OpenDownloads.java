package org.clockhand.model.network;

import it.unimi.dsi.fastutil.HashCommon;
import org.clockhand.model.spec.ChunkLayout;

/**
 * Finds the downloads in a trace that has chunks but no sessions: a chunk continues the download
 * that last asked for the chunk before it. No download says that it has ended, so the oldest of a
 * bucket are forgotten.
 */
final class OpenDownloads {
  private static final int BUCKETS = 1 << 14;
  private static final int WAYS = 16;

  private final long[] awaited = new long[BUCKETS * WAYS];
  private final long[] sessions = new long[BUCKETS * WAYS];
  private final int[] filled = new int[BUCKETS];

  /** The session of this request; {@code fresh} if it starts one. */
  long follow(long key, ChunkLayout layout, long fresh) {
    long session = layout.chunk(key) == 0 ? fresh : take(key, fresh);
    int bucket = bucket(key + 1);
    if (filled[bucket] == WAYS) {
      remove(bucket, bucket * WAYS);
    }
    int at = bucket * WAYS + filled[bucket]++;
    awaited[at] = key + 1;
    sessions[at] = session;
    return session;
  }

  private long take(long key, long fresh) {
    int bucket = bucket(key);
    for (int at = bucket * WAYS + filled[bucket] - 1; at >= bucket * WAYS; at--) {
      if (awaited[at] == key) {
        long session = sessions[at];
        remove(bucket, at);
        return session;
      }
    }
    return fresh;
  }

  private void remove(int bucket, int at) {
    int later = bucket * WAYS + --filled[bucket] - at;
    System.arraycopy(awaited, at + 1, awaited, at, later);
    System.arraycopy(sessions, at + 1, sessions, at, later);
  }

  private static int bucket(long key) {
    return (int) HashCommon.murmurHash3(key) & (BUCKETS - 1);
  }
}
