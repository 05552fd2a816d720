package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;

/** Keys 0 to items - 1 in turn, again and again. */
record Loop(long span) implements KeyPattern {
  static final List<Option> OPTIONS =
      List.of(new Option.Whole("items", "1000", 1, Integer.MAX_VALUE, "the length of the loop"));

  static Loop of(Options options) {
    return new Loop(options.whole("items"));
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    return LongStream.iterate(0, key -> key + 1 == span ? 0 : key + 1).iterator()::nextLong;
  }
}
