package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.workload.Downloads.Wish;

/** The Compact CAR paper's contents: equally long, picked by Zipf's law, and watched to the end. */
record Chunks(Zipf contents, int mostChunks) implements Downloads.Catalogue {
  static final List<Option> OPTIONS =
      Downloads.options(
          "1",
          new Option.Real("alpha", "1.0", 0, 10, "the skew of popularity"),
          new Option.Whole("items", "10000", 1, Integer.MAX_VALUE, "how many contents"),
          new Option.Choice("kb", List.of("15", "1.5", "60"), "the size of a chunk in KB"),
          new Option.Choice("quality", List.of("sd", "hd"), "600 kbit/s, or 1.2 Mbit/s"),
          new Option.Real("seconds", "60", 0.01, 100_000, "the length of a content"));

  private static final double SD_KILOBYTES_PER_SECOND = 600.0 / Byte.SIZE;

  static Downloads of(Options options) {
    int quality = options.word("quality").equals("hd") ? 2 : 1;
    double chunksPerSecond = quality * SD_KILOBYTES_PER_SECOND / options.real("kb");
    int chunks = (int) Math.max(1, Math.round(options.real("seconds") * chunksPerSecond));
    return Downloads.of(new Chunks(Zipf.of(options), chunks), chunksPerSecond, options);
  }

  @Override
  public long objects() {
    return contents.items();
  }

  @Override
  public double meanChunks() {
    return mostChunks;
  }

  @Override
  public Supplier<Wish> start(UniformRandomProvider random) {
    LongSupplier choices = contents.start(random);
    return () -> new Wish(choices.getAsLong(), mostChunks);
  }
}
