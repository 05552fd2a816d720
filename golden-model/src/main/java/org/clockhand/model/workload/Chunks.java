package org.clockhand.model.workload;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Sizes;

/**
 * Viewers arrive at random, pick a content by Zipf's law, and fetch its chunks at a constant rate.
 * A key is the content's number above the chunk's.
 */
record Chunks(Zipf contents, int chunksEach, double chunksPerSecond, double arrivalsPerSecond)
    implements KeyPattern {
  static final List<Option> OPTIONS =
      List.of(
          new Option.Real("alpha", "1.0", 0, 10, "the skew of popularity"),
          new Option.Whole("items", "10000", 1, Integer.MAX_VALUE, "how many contents"),
          new Option.Choice("kb", List.of("15", "1.5", "60"), "the size of a chunk in KB"),
          new Option.Choice("quality", List.of("sd", "hd"), "600 kbit/s, or 1.2 Mbit/s"),
          new Option.Real("seconds", "60", 0.01, 100_000, "the length of a content"),
          new Option.Real("rate", "1", 0.001, 1_000_000, "new viewers a second"));

  private static final double SD_KILOBYTES_PER_SECOND = 600.0 / Byte.SIZE;
  private static final int MAX_VIEWERS = 1_000_000;

  static Chunks of(Options options) {
    double seconds = options.real("seconds");
    double rate = options.real("rate");
    if (rate * seconds > MAX_VIEWERS) {
      throw new InputException(
          "chunks would have about %d viewers at once. Keep rate times seconds within %d."
              .formatted(Math.round(rate * seconds), MAX_VIEWERS));
    }
    int quality = options.word("quality").equals("hd") ? 2 : 1;
    double chunksPerSecond = quality * SD_KILOBYTES_PER_SECOND / options.real("kb");
    int chunksEach = (int) Math.max(1, Math.round(seconds * chunksPerSecond));
    return new Chunks(Zipf.of(options), chunksEach, chunksPerSecond, rate);
  }

  @Override
  public long span() {
    return contents.span() << Sizes.addressBits(chunksEach);
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    return new Audience(random);
  }

  private static final class Viewer {
    long key;
    int chunksLeft;
    double due;
  }

  private final class Audience implements LongSupplier {
    /** All wait equally long between chunks, so first in, first out is the order of time. */
    private final Queue<Viewer> waiting = new ArrayDeque<>();

    private final LongSupplier choices;
    private final ContinuousSampler gaps;
    private double nextArrival;

    Audience(UniformRandomProvider random) {
      choices = contents.start(random);
      gaps = ZigguratSampler.Exponential.of(random, 1 / arrivalsPerSecond);
    }

    @Override
    public long getAsLong() {
      Viewer first = waiting.peek();
      Viewer viewer = first != null && first.due <= nextArrival ? waiting.remove() : arrive();
      if (--viewer.chunksLeft > 0) {
        viewer.due += 1 / chunksPerSecond;
        waiting.add(viewer);
      }
      return viewer.key++;
    }

    private Viewer arrive() {
      var viewer = new Viewer();
      viewer.key = choices.getAsLong() << Sizes.addressBits(chunksEach);
      viewer.chunksLeft = chunksEach;
      viewer.due = nextArrival;
      nextArrival += gaps.sample();
      return viewer;
    }
  }
}
