package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;

/** Zipf, but after every period the {@code step} least popular keys become the most popular. */
record Shift(Zipf ranks, long period, int step) implements KeyPattern {
  static final List<Option> OPTIONS =
      Stream.concat(
              Zipf.OPTIONS.stream(),
              Stream.of(
                  new Option.Whole(
                      "period", "100000", 1, Long.MAX_VALUE, "requests between shifts"),
                  new Option.Whole(
                      "step", "1000", 1, Integer.MAX_VALUE, "keys that rise to the top")))
          .toList();

  Shift {
    if (step % ranks.items() == 0) {
      throw new InputException(
          "A step of %d over %d items shifts nothing. Choose a step below the number of items."
              .formatted(step, ranks.items()));
    }
  }

  static Shift of(Options options) {
    return new Shift(Zipf.of(options), options.whole("period"), options.integer("step"));
  }

  @Override
  public long span() {
    return ranks.span();
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    LongSupplier rank = ranks.start(random);
    return new LongSupplier() {
      private long left = period;
      private long topKey;

      @Override
      public long getAsLong() {
        if (left-- == 0) {
          left = period - 1;
          topKey = Math.floorMod(topKey - step, span());
        }
        return (topKey + rank.getAsLong()) % span();
      }
    };
  }
}
