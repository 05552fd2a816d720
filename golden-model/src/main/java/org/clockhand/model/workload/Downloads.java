package org.clockhand.model.workload;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Sizes;

/** Clients arrive at random, pick an object, and fetch its chunks in order at a constant speed. */
record Downloads(
    Catalogue catalogue, ChunkLayout layout, double chunksPerSecond, double arrivalsPerSecond)
    implements KeyPattern {
  private static final int MAX_AT_ONCE = 1_000_000;

  /** The first {@code chunks} chunks of an object. */
  record Wish(long object, int chunks) {}

  /** What clients choose from. */
  interface Catalogue {
    long objects();

    int mostChunks();

    /** Roughly how many chunks a client fetches. */
    double meanChunks();

    Supplier<Wish> start(UniformRandomProvider random);
  }

  Downloads {
    if (!layout.holdsChunk(catalogue.mostChunks() - 1)) {
      throw new InputException(
          "Objects of %d chunks do not fit chunk-bits=%d. Use chunk-bits=%d or more."
              .formatted(
                  catalogue.mostChunks(),
                  layout.bits(),
                  Sizes.addressBits(catalogue.mostChunks())));
    }
    double atOnce = arrivalsPerSecond * catalogue.meanChunks() / chunksPerSecond;
    if (atOnce > MAX_AT_ONCE) {
      throw new InputException(
          "About %d downloads would run at once, and the limit is %d. Lower the rate."
              .formatted(Math.round(atOnce), MAX_AT_ONCE));
    }
  }

  /** A workload's own options, and those that {@link #of} reads. */
  static List<Option> options(String defaultRate, Option... own) {
    var rate = new Option.Real("rate", defaultRate, 0.001, 1_000_000, "new downloads a second");
    return Stream.concat(Stream.of(own), Stream.of(rate, ChunkLayout.OPTION)).toList();
  }

  static Option speed(String byDefault) {
    return new Option.Real("speed", byDefault, 0.001, 1_000_000, "a download's chunks a second");
  }

  static Downloads of(Catalogue catalogue, double chunksPerSecond, Options options) {
    return new Downloads(catalogue, ChunkLayout.of(options), chunksPerSecond, options.real("rate"));
  }

  @Override
  public long span() {
    return layout.key(catalogue.objects(), 0);
  }

  @Override
  public Run start(UniformRandomProvider random) {
    return new Run(random);
  }

  private static final class Client {
    long session;
    long key;
    int chunksLeft;
    double due;
  }

  /** Gives keys, and knows the time and the session of the last one. */
  final class Run implements LongSupplier {
    /** All wait equally long between chunks, so first in, first out is the order of time. */
    private final Queue<Client> waiting = new ArrayDeque<>();

    private final Supplier<Wish> wishes;
    private final ContinuousSampler gaps;
    private double nextArrival;
    private long arrivals;
    private double time;
    private long session;

    private Run(UniformRandomProvider random) {
      wishes = catalogue.start(random);
      gaps = ZigguratSampler.Exponential.of(random, 1 / arrivalsPerSecond);
    }

    @Override
    public long getAsLong() {
      Client first = waiting.peek();
      Client client = first != null && first.due <= nextArrival ? waiting.remove() : arrive();
      time = client.due;
      session = client.session;
      if (--client.chunksLeft > 0) {
        client.due += 1 / chunksPerSecond;
        waiting.add(client);
      }
      return client.key++;
    }

    double time() {
      return time;
    }

    long session() {
      return session;
    }

    long arrivals() {
      return arrivals;
    }

    private Client arrive() {
      Wish wish = wishes.get();
      var client = new Client();
      client.session = arrivals++;
      client.key = layout.key(wish.object(), 0);
      client.chunksLeft = wish.chunks();
      client.due = nextArrival;
      nextArrival += gaps.sample();
      return client;
    }
  }
}
