package org.clockhand.model.ndn.store;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.clockhand.model.ndn.SipHashModel;

/** The names of unanswered Interests. A name is known by all 64 bits of its keyed hash. */
final class PendingNames {
  /** NFD's bound on a lifetime. */
  private static final long LONGEST_MILLIS = Duration.ofDays(10).toMillis();

  private final byte[] secret;
  private final int capacity;

  /** When each wait runs out, in the order of the names' latest Interests. */
  private final Map<Long, Long> deadlines = new LinkedHashMap<>();

  PendingNames(byte[] secret, int capacity) {
    this.secret = secret;
    this.capacity = capacity;
  }

  /** A second Interest never shortens the wait, as it may be another consumer's. */
  void begin(byte[] name, long millis, long lifetimeMillis) {
    long hash = SipHashModel.hash(secret, name);
    long deadline = millis + Math.min(lifetimeMillis, LONGEST_MILLIS);
    Long earlier = deadlines.remove(hash);
    deadlines.put(hash, earlier == null ? deadline : Math.max(earlier, deadline));
    if (deadlines.size() > capacity) {
      deadlines.remove(deadlines.keySet().iterator().next());
    }
  }

  /** Forgets the name, and returns whether it was still waited for. */
  boolean end(byte[] name, long millis) {
    Long deadline = deadlines.remove(SipHashModel.hash(secret, name));
    return deadline != null && millis < deadline;
  }
}
