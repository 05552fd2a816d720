package org.clockhand.model.policy;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;

/** The registry of policy models. */
public final class Policies {
  private Policies() {}

  /** An empty cache. The seed chooses the hash functions of a policy that has any. */
  public static Policy create(PolicySpec spec, int entries, long seed) {
    if (entries < 1) {
      throw new InputException("A cache cannot have " + entries + " entries. Choose 1 or more.");
    }
    return switch (spec.name()) {
      case "fifo" -> new Fifo(entries);
      case "lru" -> new Lru(entries);
      case "car" -> new Car(entries);
      case "clock" -> new Clock(entries);
      case "compact-car" -> new CompactCar(entries, spec.options());
      case "cush" -> new Cush(entries, FlagShape.of(spec, entries, seed));
      default -> throw new IllegalStateException("No model is registered for " + spec.name());
    };
  }
}
