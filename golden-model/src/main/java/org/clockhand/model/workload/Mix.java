package org.clockhand.model.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.workload.Downloads.Wish;

/** Web, video and other objects, fitted to Table 1 of the OPC paper, and fetched whole. */
record Mix(double scale) implements Downloads.Catalogue {
  static final List<Option> OPTIONS =
      Downloads.options(
          "500",
          new Option.Real("scale", "1", 0.0001, 1000, "a factor on the paper's numbers of objects"),
          Downloads.speed("50"));

  /**
   * A column of the table. {@code alpha} gives its most popular object's share of the downloads,
   * and the log-normal {@code sigma} its standard deviation of sizes.
   */
  private record Kind(int objects, int downloads, double alpha, int median, int max, double sigma) {
    /** Depends on the rank alone, so that every seed and phase sees the same catalogue. */
    int chunks(long rank) {
      var random = new SplitMix64(rank * objects);
      double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
      double normal = radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
      return (int) Math.max(1, Math.min(max, Math.round(median * StrictMath.exp(sigma * normal))));
    }
  }

  private static final Kind WEB = new Kind(195_386, 658_686, 0.785, 6, 19_929, 1.516);
  private static final Kind VIDEO = new Kind(176, 326, 0.58, 8133, 16_977, 0.525);

  /** The table's deviation of 0 contradicts its maximum, so the web's spread stands in. */
  private static final Kind OTHER = new Kind(10_485, 22_352, 0.855, 4, 5120, WEB.sigma());

  private static final List<Kind> KINDS = List.of(WEB, VIDEO, OTHER);

  static Downloads of(Options options) {
    return Downloads.of(new Mix(options.real("scale")), options.real("speed"), options);
  }

  @Override
  public long objects() {
    return KINDS.stream().mapToLong(this::count).sum();
  }

  @Override
  public int mostChunks() {
    return WEB.max();
  }

  @Override
  public double meanChunks() {
    double chunks =
        KINDS.stream()
            .mapToDouble(k -> Math.exp(k.sigma() * k.sigma() / 2) * k.median() * k.downloads())
            .sum();
    return chunks / KINDS.stream().mapToInt(Kind::downloads).sum();
  }

  @Override
  public Supplier<Wish> start(UniformRandomProvider random) {
    List<Supplier<Wish>> byKind = new ArrayList<>();
    long objects = 0;
    for (Kind kind : KINDS) {
      long first = objects;
      LongSupplier ranks = new Zipf(count(kind), kind.alpha()).start(random);
      byKind.add(
          () -> {
            long rank = ranks.getAsLong();
            return new Wish(first + rank, kind.chunks(rank));
          });
      objects += count(kind);
    }
    double[] weights = KINDS.stream().mapToDouble(Kind::downloads).toArray();
    DiscreteSampler kinds = AliasMethodDiscreteSampler.of(random, weights);
    return () -> byKind.get(kinds.sample()).get();
  }

  private int count(Kind kind) {
    return (int) Math.max(1, Math.round(scale * kind.objects()));
  }
}
