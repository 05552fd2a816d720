package org.clockhand.model.workload;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.clockhand.model.spec.Options;

/** A checked workload text, such as {@code zipf:alpha=0.8:seed=7}. */
public final class Workload {
  private final Options options;
  private final KeyPattern pattern;

  private Workload(Options options, KeyPattern pattern) {
    this.options = options;
    this.pattern = pattern;
  }

  public static Workload parse(String text) {
    WorkloadKind kind = WorkloadKind.named(Options.nameIn(text));
    Options options = Options.parse(text, kind.options());
    return new Workload(options, kind.pattern(options));
  }

  /** Whether it has operations other than accesses. */
  public boolean hasOps() {
    return options.word("ops").equals("mixed");
  }

  /** Starts a run; every run gives the same requests. */
  public Traffic start() {
    // Operations have a generator of their own, so that mixing them leaves the keys as they were.
    var seeds = new SplitMix64(options.whole("seed"));
    return new Traffic(
        pattern.start(new SplitMix64(seeds.nextLong())),
        options.whole("requests"),
        hasOps(),
        new SplitMix64(seeds.nextLong()));
  }
}
