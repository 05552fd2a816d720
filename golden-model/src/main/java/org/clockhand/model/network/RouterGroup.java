package org.clockhand.model.network;

import java.util.List;
import java.util.function.ToLongFunction;

/** The counts of several routers, such as those of one level. A ratio of nothing is NaN. */
public record RouterGroup(List<RouterResult> routers) {

  public long sum(ToLongFunction<RouterResult> count) {
    return routers.stream().mapToLong(count).sum();
  }

  /** All hits, as a share of all Interests that reached a cache. */
  public double hitRatio() {
    return (double) sum(RouterResult::hits) / sum(r -> r.hasCache() ? r.requests() : 0);
  }

  /** The mean of the hit ratios of the caches that an Interest reached. */
  public double meanHitRatio() {
    return routers.stream()
        .mapToDouble(RouterResult::hitRatio)
        .filter(ratio -> !Double.isNaN(ratio))
        .average()
        .orElse(Double.NaN);
  }
}
