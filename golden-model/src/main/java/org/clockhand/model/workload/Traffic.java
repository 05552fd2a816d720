package org.clockhand.model.workload;

import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.Op;

/** A cursor over the requests of one run of a {@link Workload}. */
public final class Traffic {
  private final LongSupplier keys;
  private final UniformRandomProvider opChoices;
  private final boolean mixed;
  private long left;
  private long key;
  private Op op = Op.ACCESS;

  Traffic(LongSupplier keys, long requests, boolean mixed, UniformRandomProvider opChoices) {
    this.keys = keys;
    this.left = requests;
    this.mixed = mixed;
    this.opChoices = opChoices;
  }

  /** Moves to the next request. False after the last. */
  public boolean advance() {
    if (left == 0) {
      return false;
    }
    left--;
    key = keys.getAsLong();
    if (mixed) {
      op = Op.of(opChoices.nextInt(4));
    }
    return true;
  }

  public long key() {
    return key;
  }

  public Op op() {
    return op;
  }
}
