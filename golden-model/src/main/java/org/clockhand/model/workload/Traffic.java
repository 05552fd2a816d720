package org.clockhand.model.workload;

import java.util.Iterator;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.clockhand.model.spec.Op;

/** A cursor over the requests of one run of a {@link Workload}. */
public final class Traffic {
  private final Iterator<Phase> phases;
  private Phase phase;
  private LongSupplier keys;
  private UniformRandomProvider opChoices;
  private long left;
  private long key;
  private Op op = Op.ACCESS;

  Traffic(Iterator<Phase> phases) {
    this.phases = phases;
    beginPhase();
  }

  /** Moves to the next request. False after the last. */
  public boolean advance() {
    if (left == 0) {
      if (!phases.hasNext()) {
        return false;
      }
      beginPhase();
    }
    left--;
    key = keys.getAsLong() + phase.offset();
    op = phase.mixedOps() ? Op.of(opChoices.nextInt(4)) : Op.ACCESS;
    return true;
  }

  public long key() {
    return key;
  }

  public Op op() {
    return op;
  }

  private void beginPhase() {
    phase = phases.next();
    left = phase.requests();
    // Operations have a generator of their own, so that mixing them leaves the keys as they were.
    var seeds = new SplitMix64(phase.seed());
    keys = phase.pattern().start(new SplitMix64(seeds.nextLong()));
    opChoices = new SplitMix64(seeds.nextLong());
  }
}
