package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;

/** Asks for key i, counted from 0, with a probability in proportion to (i + 1)^-alpha. */
record Zipf(int items, double alpha) implements KeyPattern {
  static final List<Option> OPTIONS =
      List.of(
          new Option.Real("alpha", "1.0", 0, 10, "the skew of popularity"),
          new Option.Whole("items", "300000", 1, Integer.MAX_VALUE, "how many different keys"));

  /** An alias table is the faster sampler, but takes 12 bytes an item. */
  private static final int MAX_TABLE_ITEMS = 1 << 20;

  static Zipf of(Options options) {
    return new Zipf(options.integer("items"), options.real("alpha"));
  }

  @Override
  public long span() {
    return items;
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    if (items > MAX_TABLE_ITEMS) {
      DiscreteSampler ranks = RejectionInversionZipfSampler.of(random, items, alpha);
      return () -> ranks.sample() - 1;
    }
    double[] weights = new double[items];
    for (int i = 0; i < items; i++) {
      // StrictMath gives the same table on every machine.
      weights[i] = StrictMath.pow(i + 1, -alpha);
    }
    return AliasMethodDiscreteSampler.of(random, weights)::sample;
  }
}
