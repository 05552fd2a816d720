package org.clockhand.testbench.ndn;

import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.model.workload.Workload;

/**
 * The traffic whose counts a run reports, and the passes that follow it on the same build.
 *
 * @param mostFrames the limit of each of those passes
 */
public record TrafficPlan(Traffic counted, Further further, long mostFrames) {
  /** Frames of the hostile mix, unless there is a limit. */
  public static final long USUAL_LIMIT = 20_000;

  public enum Further {
    NONE,
    /** What hostile frames lack, such as names that collide in all 64 bits. */
    CORNERS,
    /** What a plain workload lacks. */
    ALL
  }

  public static TrafficPlan only(Traffic traffic) {
    return new TrafficPlan(traffic, Further.NONE, Long.MAX_VALUE);
  }

  /** The requests of the built-in workload. A node gets fewer, as it has more further passes. */
  public static long usualRequests(Part part) {
    return part.takesFrames() ? USUAL_LIMIT / 4 : USUAL_LIMIT;
  }

  /** The built-in workload, and all further passes. */
  static TrafficPlan usual(Part part) {
    Source plain = Source.workload(Workload.BUILT_IN).limit(usualRequests(part));
    return new TrafficPlan(Traffic.of(plain), Further.ALL, Long.MAX_VALUE);
  }
}
