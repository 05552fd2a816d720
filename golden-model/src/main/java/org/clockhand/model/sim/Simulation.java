package org.clockhand.model.sim;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;

/** Counts the hits of caches that start empty. */
public final class Simulation {
  private final PolicySpec spec;
  private final int entries;
  private final Policy policy;
  private long requests;
  private long hits;

  private Simulation(PolicySpec spec, int entries, long seed) {
    this.spec = spec;
    this.entries = entries;
    this.policy = Policies.create(spec, entries, seed);
  }

  /** One policy, such as {@code cush:b=4}, with the default seed. */
  public static SimulationResult run(String policy, int entries, Source source) {
    return run(List.of(PolicySpec.parse(policy)), List.of(entries), EngineSpec.DEFAULT_SEED, source)
        .get(0);
  }

  /** Each policy at each size, from one reading of the source. */
  public static List<SimulationResult> run(
      List<PolicySpec> policies, List<Integer> sizes, long seed, Source source) {
    List<Simulation> caches = new ArrayList<>();
    try (RequestStream stream = source.open()) {
      for (PolicySpec policy : policies) {
        sizes.forEach(entries -> caches.add(new Simulation(policy, entries, seed)));
      }
      for (var batch = new RequestBatch(); stream.next(batch); ) {
        for (Simulation cache : caches) {
          cache.feed(batch);
        }
      }
    }
    return caches.stream().map(Simulation::result).toList();
  }

  private void feed(RequestBatch batch) {
    long[] keys = batch.keys();
    int size = batch.size();
    boolean hasOps = batch.hasOps();
    int found = 0;
    for (int i = 0; i < size; i++) {
      found += (hasOps ? apply(batch.op(i), keys[i]) : policy.access(keys[i])) ? 1 : 0;
    }
    requests += size;
    hits += found;
  }

  private boolean apply(Op op, long key) {
    boolean hit = op.touches() ? policy.lookup(key) : policy.contains(key);
    if (!hit && op.stores()) {
      policy.store(key);
    }
    return hit;
  }

  private SimulationResult result() {
    return new SimulationResult(
        spec, entries, requests, hits, policy.ghostHits(), policy.handMoves());
  }
}
