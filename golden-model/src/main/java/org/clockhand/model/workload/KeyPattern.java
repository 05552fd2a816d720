package org.clockhand.model.workload;

import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** The order in which a workload asks for keys. */
interface KeyPattern {
  /** An endless run that takes all its randomness from {@code random}. */
  LongSupplier start(UniformRandomProvider random);

  /** Its keys are below this number; 0 if it never asks for a key twice. */
  long span();
}
