package org.clockhand.model.network;

import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.Op;
import org.jspecify.annotations.Nullable;

/** One router in a run, with its counts. */
final class Node {
  /** Hears of every operation on a router's cache. */
  @FunctionalInterface
  interface Tap {
    void saw(Op op, long key, double time);
  }

  private final Topology.Router router;
  private final @Nullable Policy cache;
  private final boolean timed;
  private @Nullable Tap tap;
  private long requests;
  private long hits;
  private long inserts;
  private long serverLoad;
  private long earlierGhostHits;
  private long earlierHandMoves;

  Node(Topology.Router router, @Nullable Policy cache) {
    this.router = router;
    this.cache = cache;
    timed = cache != null && cache.needsTime();
  }

  boolean hasCache() {
    return cache != null;
  }

  boolean needsTime() {
    return timed;
  }

  void tap(Tap tap) {
    this.tap = tap;
  }

  /** Takes an Interest, as a lookup or a probe, and says whether the cache answers it. */
  boolean answers(Op op, long key, double time) {
    requests++;
    if (cache == null) {
      return false;
    }
    announce(cache, op, key, time);
    boolean hit = op.touches() ? cache.lookup(key) : cache.contains(key);
    hits += hit ? 1 : 0;
    return hit;
  }

  /** Takes the Data for the Interest that it has just missed. */
  void insert(long key, double time) {
    if (cache != null) {
      announce(cache, Op.INSERT, key, time);
      cache.store(key);
      inserts++;
    }
  }

  void askServer() {
    serverLoad++;
  }

  private void announce(Policy policy, Op op, long key, double time) {
    if (timed && !Double.isNaN(time)) {
      policy.setTime(time);
    }
    if (tap != null) {
      tap.saw(op, key, time);
    }
  }

  void clearCounts() {
    requests = 0;
    hits = 0;
    inserts = 0;
    serverLoad = 0;
    earlierGhostHits = cache == null ? 0 : cache.ghostHits();
    earlierHandMoves = cache == null ? 0 : cache.handMoves();
  }

  RouterResult result() {
    return new RouterResult(
        router,
        hasCache(),
        requests,
        hits,
        inserts,
        serverLoad,
        cache == null ? 0 : cache.ghostHits() - earlierGhostHits,
        cache == null ? 0 : cache.handMoves() - earlierHandMoves);
  }
}
