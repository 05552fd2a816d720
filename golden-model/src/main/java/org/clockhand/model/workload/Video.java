package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.workload.Downloads.Wish;

/** The RXI paper's videos: a viewer leaves after a Pareto time, or at the end. */
record Video(Zipf files, int mostChunks, double meanShare, double shape)
    implements Downloads.Catalogue {
  static final List<Option> OPTIONS =
      Downloads.options(
          "1",
          new Option.Real("alpha", "0.8", 0, 10, "the skew of popularity"),
          new Option.Whole("items", "25", 1, Integer.MAX_VALUE, "how many videos"),
          new Option.Whole("chunks", "1000", 1, Integer.MAX_VALUE, "the chunks of a video"),
          new Option.Real("mean", "0.57", 0.01, 1, "the mean share of a video that is watched"),
          new Option.Real("shape", "2", 1.01, 100, "the Pareto shape of viewing times"),
          Downloads.speed("1"));

  private static final int HALVINGS = 50;

  static Downloads of(Options options) {
    var video =
        new Video(
            Zipf.of(options),
            options.integer("chunks"),
            options.real("mean"),
            options.real("shape"));
    return Downloads.of(video, options.real("speed"), options);
  }

  @Override
  public long objects() {
    return files.items();
  }

  @Override
  public double meanChunks() {
    return meanShare * mostChunks;
  }

  @Override
  public Supplier<Wish> start(UniformRandomProvider random) {
    LongSupplier choices = files.start(random);
    double shortest = shortestShare();
    return () -> {
      double share = Math.min(1, shortest * StrictMath.pow(1 - random.nextDouble(), -1 / shape));
      return new Wish(choices.getAsLong(), (int) Math.max(1, Math.round(share * mostChunks)));
    };
  }

  /** The Pareto scale at which times, cut off at the video's end, have the wanted mean. */
  private double shortestShare() {
    double low = 0;
    double high = 1;
    for (int i = 0; i < HALVINGS; i++) {
      double scale = (low + high) / 2;
      if ((shape * scale - StrictMath.pow(scale, shape)) / (shape - 1) <= meanShare) {
        low = scale;
      } else {
        high = scale;
      }
    }
    return high;
  }
}
