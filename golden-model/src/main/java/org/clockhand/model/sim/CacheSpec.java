package org.clockhand.model.sim;

import java.util.List;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.PolicySpec;

/** One cache of a {@link Sweep}. */
public record CacheSpec(PolicySpec policy, int entries) {
  public CacheSpec {
    Policies.checkSize(entries);
  }

  public static CacheSpec of(String policy, int entries) {
    return new CacheSpec(PolicySpec.parse(policy), entries);
  }

  /** The first policy at each size, then the second, and so on. */
  public static List<CacheSpec> grid(List<PolicySpec> policies, List<Integer> sizes) {
    return policies.stream()
        .flatMap(policy -> sizes.stream().map(entries -> new CacheSpec(policy, entries)))
        .toList();
  }

  boolean isOpt() {
    return policy.kind().equals(OptProvider.OPT);
  }
}
