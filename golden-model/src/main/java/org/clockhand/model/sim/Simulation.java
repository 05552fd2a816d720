package org.clockhand.model.sim;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;

/** Counts the hits of caches that start empty: a {@link Sweep} in one call. */
public final class Simulation {
  private Simulation() {}

  /** One policy, such as {@code cush:b=4}, with the default seed. */
  public static SimulationResult run(String policy, int entries, Source source) {
    return run(List.of(PolicySpec.parse(policy)), List.of(entries), EngineSpec.DEFAULT_SEED, source)
        .get(0);
  }

  /** Each policy at each size, from one reading of the source. */
  public static List<SimulationResult> run(
      List<PolicySpec> policies, List<Integer> sizes, long seed, Source source) {
    return Sweep.of(CacheSpec.grid(policies, sizes)).seed(seed).run(source).stream()
        .map(SweepResult::totals)
        .toList();
  }
}
