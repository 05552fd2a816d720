package org.clockhand.testbench.ndn;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.trace.Source;

/**
 * The traffic whose counts a run reports, and the passes that follow it on the same build.
 *
 * @param asked what the user chose, which holds in those passes too
 */
public record TrafficPlan(Traffic counted, Further further, Asked asked) {
  /** Frames of the hostile mix, or requests of the built-in workload, unless there is a limit. */
  public static final long USUAL_LIMIT = 20_000;

  /** The command line's built-in workload. */
  public static final String BUILT_IN = "zipf:alpha=1.0:items=300000:requests=200000:seed=1";

  public enum Further {
    NONE,
    /** What hostile frames lack, such as names that collide in all 64 bits. */
    CORNERS,
    /** What a plain workload lacks. */
    ALL
  }

  /** A pass chooses for itself what is absent here. The limit counts the frames of each. */
  public record Asked(OptionalDouble stall, OptionalLong resetEvery, OptionalLong limit) {
    public static final Asked NOTHING =
        new Asked(OptionalDouble.empty(), OptionalLong.empty(), OptionalLong.empty());
  }

  public static TrafficPlan only(Traffic traffic) {
    return new TrafficPlan(traffic, Further.NONE, Asked.NOTHING);
  }

  /** The built-in workload, and all further passes. */
  static TrafficPlan usual(Asked asked) {
    Source plain = Source.workload(BUILT_IN).limit(USUAL_LIMIT);
    return new TrafficPlan(Traffic.of(plain), Further.ALL, asked);
  }
}
