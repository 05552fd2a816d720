package org.clockhand.model.sim;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.policy.MemoryAccesses;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;

/** One cache of a sweep, with its counts. One thread at a time feeds it. */
final class SweptCache {
  private final CacheSpec cache;
  private final Policy policy;
  private final long warmup;
  private final long window;
  private final List<Window> series = new ArrayList<>();
  private long position;
  private long hits;
  private long worstMoves;
  private long warmupGhostHits;
  private long warmupMoves;
  private MemoryAccesses warmupAccesses = new MemoryAccesses(0, 0);
  private long windowStart;
  private long hitsBeforeWindow;

  /** A {@code window} of 0 keeps no series. */
  SweptCache(CacheSpec cache, Policy policy, long warmup, long window) {
    this.cache = cache;
    this.policy = policy;
    this.warmup = warmup;
    this.window = window;
    windowStart = warmup;
  }

  boolean needsTime() {
    return policy.needsTime();
  }

  void feed(RequestBatch batch) {
    for (int from = 0; from < batch.size(); ) {
      long untilEvent =
          position < warmup
              ? warmup - position
              : window > 0 ? window - (position - windowStart) : Long.MAX_VALUE;
      int count = (int) Math.min(batch.size() - from, untilEvent);
      run(batch, from, from + count);
      from += count;
      position += count;
      if (position == warmup) {
        endWarmup();
      } else if (count == untilEvent) {
        endWindow();
      }
    }
  }

  private void run(RequestBatch batch, int from, int to) {
    long[] keys = batch.keys();
    boolean plain = !batch.hasOps() && !needsTime();
    int found = 0;
    long moves = policy.handMoves();
    long worst = worstMoves;
    for (int i = from; i < to; i++) {
      if (plain ? policy.access(keys[i]) : apply(batch, i)) {
        found++;
      }
      long movesNow = policy.handMoves();
      worst = Math.max(worst, movesNow - moves);
      moves = movesNow;
    }
    hits += found;
    worstMoves = worst;
  }

  private boolean apply(RequestBatch batch, int index) {
    if (batch.hasTimes()) {
      policy.setTime(batch.time(index));
    }
    Op op = batch.op(index);
    long key = batch.key(index);
    if (op == Op.REMOVE) {
      cache.policy().requireRemoval();
      return policy.remove(key);
    }
    boolean hit = op.touches() ? policy.lookup(key) : policy.contains(key);
    if (!hit && op.stores()) {
      policy.store(key);
    }
    return hit;
  }

  private void endWarmup() {
    hits = 0;
    worstMoves = 0;
    warmupGhostHits = policy.ghostHits();
    warmupMoves = policy.handMoves();
    warmupAccesses = policy.memoryAccesses().orElse(warmupAccesses);
  }

  private void endWindow() {
    series.add(
        new Window(
            position, position - windowStart, hits - hitsBeforeWindow, policy.adaptiveTarget()));
    windowStart = position;
    hitsBeforeWindow = hits;
  }

  SweepResult finish() {
    if (window > 0 && position > windowStart) {
      endWindow();
    }
    var totals =
        new SimulationResult(
            cache.policy(),
            cache.entries(),
            position - warmup,
            hits,
            policy.ghostHits() - warmupGhostHits,
            policy.handMoves() - warmupMoves);
    return new SweepResult(
        totals, worstMoves, series, policy.memoryAccesses().map(all -> all.since(warmupAccesses)));
  }
}
