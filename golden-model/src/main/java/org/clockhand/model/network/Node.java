package org.clockhand.model.network;

import java.util.Queue;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicySpec;
import org.jspecify.annotations.Nullable;

/** One router in a run, with its counts. */
final class Node {
  /** An operation on a router's cache. */
  record Tapped(Op op, long key, double time) {}

  private final Topology.Router router;
  private final PolicySpec policy;
  private final @Nullable Policy cache;
  private final boolean timed;
  private @Nullable Queue<Tapped> tap;
  private long requests;
  private long hits;
  private long inserts;
  private long serverLoad;
  private long earlierGhostHits;
  private long earlierHandMoves;

  Node(Topology.Router router, PolicySpec policy, @Nullable Policy cache) {
    this.policy = policy;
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

  void tap(Queue<Tapped> tap) {
    this.tap = tap;
  }

  /** Takes a request's Interest, and says whether the cache answers it. */
  boolean answers(Demand demand, int request) {
    requests++;
    if (cache == null) {
      return false;
    }
    long key = demand.batch().key(request);
    Op op = demand.batch().op(request);
    double time = demand.time(request);
    if (timed && !Double.isNaN(time)) {
      cache.setTime(time);
    }
    if (tap != null) {
      tap.add(new Tapped(op == Op.REMOVE ? op : op.touches() ? Op.LOOKUP : Op.PROBE, key, time));
    }
    boolean hit = op.touches() ? cache.lookup(key) : cache.contains(key);
    if (op == Op.REMOVE) {
      policy.requireRemoval();
      cache.remove(key);
    }
    hits += hit ? 1 : 0;
    return hit;
  }

  /** Takes the Data for the Interest that it has just missed. */
  void insert(Demand demand, int request) {
    if (cache != null && demand.batch().op(request).stores()) {
      long key = demand.batch().key(request);
      if (tap != null) {
        tap.add(new Tapped(Op.INSERT, key, demand.time(request)));
      }
      cache.store(key);
      inserts++;
    }
  }

  void askServer() {
    serverLoad++;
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
