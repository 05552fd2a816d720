package org.clockhand.model.workload;

import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Rising keys, none of them twice. */
record Scan() implements KeyPattern {
  @Override
  public long span() {
    return 0;
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    return LongStream.iterate(0, key -> key + 1).iterator()::nextLong;
  }
}
