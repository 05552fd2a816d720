package org.clockhand.model.workload;

import java.util.Iterator;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.clockhand.model.spec.Op;

/** A cursor over the requests of one run of a {@link Workload}. */
public final class WorkloadRun {
  private final Iterator<Phase> phases;
  private Phase phase;
  private LongSupplier keys;
  private UniformRandomProvider opChoices;
  private UniformRandomProvider removalChoices;
  private long left;
  private double phaseStart;
  private long earlierSessions;
  private long key;
  private Op op = Op.ACCESS;

  WorkloadRun(Iterator<Phase> phases) {
    this.phases = phases;
    beginPhase();
  }

  /** Moves to the next request. False after the last. */
  public boolean advance() {
    if (left == 0) {
      if (!phases.hasNext()) {
        return false;
      }
      if (keys instanceof Downloads.Run run) {
        phaseStart += run.time();
        earlierSessions += run.arrivals();
      }
      beginPhase();
    }
    left--;
    key = keys.getAsLong() + phase.offset();
    op = phase.mixedOps() ? Op.of(opChoices.nextInt(4)) : Op.ACCESS;
    if (phase.removes() > 0 && removalChoices.nextDouble() < phase.removes()) {
      op = Op.REMOVE;
    }
    return true;
  }

  public long key() {
    return key;
  }

  public Op op() {
    return op;
  }

  /** The request's time in seconds, if the workload {@link Workload#hasSessions}. */
  public double time() {
    return keys instanceof Downloads.Run run ? phaseStart + run.time() : 0;
  }

  /** The request's download, counted from 0, if the workload {@link Workload#hasSessions}. */
  public long session() {
    return keys instanceof Downloads.Run run ? earlierSessions + run.session() : 0;
  }

  private void beginPhase() {
    phase = phases.next();
    left = phase.requests();
    // Operations and removals have generators of their own, so that they leave the rest as it was.
    var seeds = new SplitMix64(phase.seed());
    keys = phase.pattern().start(new SplitMix64(seeds.nextLong()));
    opChoices = new SplitMix64(seeds.nextLong());
    removalChoices = new SplitMix64(seeds.nextLong());
  }
}
