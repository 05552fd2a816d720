package org.clockhand.model.sim;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;

/** Runs many caches, each from empty, on one reading of a source and on all processors. */
public final class Sweep {
  /** Hears how far the reading has come. */
  @FunctionalInterface
  public interface Listener {
    /** The requests so far, and their share of the source, or NaN if its length is not known. */
    void read(long requests, double share);
  }

  private final List<CacheSpec> caches;
  private long seed = EngineSpec.DEFAULT_SEED;
  private long warmup;
  private long window;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Listener progress = (requests, share) -> {};

  private Sweep(List<CacheSpec> caches) {
    this.caches = List.copyOf(caches);
  }

  public static Sweep of(List<CacheSpec> caches) {
    return new Sweep(caches);
  }

  /** The seed of the policies' hashes and random choices. */
  public Sweep seed(long value) {
    seed = value;
    return this;
  }

  /** Runs the first requests without counting them. */
  public Sweep warmup(long requests) {
    warmup = atLeast(0, requests, "A warm-up of %d requests");
    return this;
  }

  /** Keeps a time series, with a point for every so many requests. */
  public Sweep window(long requests) {
    window = atLeast(1, requests, "A window of %d requests");
    return this;
  }

  /** The threads that run caches; the caller's reads. Results do not depend on it. */
  public Sweep threads(int count) {
    threads = (int) atLeast(1, count, "A sweep on %d threads");
    return this;
  }

  /** The listener is called on the thread that runs the sweep. */
  public Sweep onProgress(Listener listener) {
    progress = listener;
    return this;
  }

  /** A result for each cache, in their order. */
  public List<SweepResult> run(Source source) {
    if (caches.isEmpty()) {
      return List.of();
    }
    Source checked = source;
    for (PolicySpec policy : caches.stream().map(CacheSpec::policy).distinct().toList()) {
      checked = checked.checkedFor(policy);
    }
    try {
      return runAll(checked);
    } catch (OutOfMemoryError e) {
      // This comes at once, unless a time series, opt's keys or a source of unknown length grew.
      throw tooLarge(e);
    }
  }

  private List<SweepResult> runAll(Source source) {
    var future = new FutureRequests();
    List<SweptCache> online;
    long requests;
    try (RequestStream stream = source.open()) {
      online = lanes(false, cache -> Policies.create(cache.policy(), cache.entries(), seed));
      List<Consumer<RequestBatch>> listeners = feeders(online);
      int optCaches = caches.size() - online.size();
      if (optCaches > 0) {
        stream.length().ifPresent(length -> future.reserve(length, optCaches));
        listeners.add(future::add);
      }
      boolean withTimes = online.stream().anyMatch(SweptCache::needsTime);
      requests = Broadcast.run(stream, listeners, withTimes, threads, progress);
    }
    if (warmup > 0 && requests <= warmup) {
      throw new InputException(
          "A warm-up of %d leaves none of the %d requests of %s to count. Choose a shorter one."
              .formatted(warmup, requests, source));
    }
    List<SweptCache> offline = lanes(true, cache -> new Opt(future, cache.entries()));
    if (!offline.isEmpty()) {
      Broadcast.run(future.replay(), feeders(offline), false, threads, (replayed, share) -> {});
    }
    Iterator<SweptCache> others = online.iterator();
    Iterator<SweptCache> opts = offline.iterator();
    return caches.stream().map(cache -> (cache.isOpt() ? opts : others).next().finish()).toList();
  }

  private List<SweptCache> lanes(boolean opt, Function<CacheSpec, Policy> model) {
    return caches.stream()
        .filter(cache -> cache.isOpt() == opt)
        .map(cache -> new SweptCache(cache, model.apply(cache), warmup, window))
        .toList();
  }

  private static List<Consumer<RequestBatch>> feeders(List<SweptCache> lanes) {
    List<Consumer<RequestBatch>> feeders = new ArrayList<>();
    lanes.forEach(lane -> feeders.add(lane::feed));
    return feeders;
  }

  private InputException tooLarge(OutOfMemoryError cause) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long entries = caches.stream().mapToLong(CacheSpec::entries).sum();
    boolean hasOpt = caches.stream().anyMatch(CacheSpec::isOpt);
    String grows =
        (hasOpt ? " opt also keeps every request and key." : "")
            + (window > 0 ? " A time series also keeps every window." : "");
    String remedy =
        hasOpt
            ? "Set a --limit, leave opt out, ask for fewer entries"
            : "Ask for fewer entries or policies at once";
    return new InputException(
        ("Out of memory: a sweep of %d entries in all does not fit the heap of %d MB.%s %s, or give"
                + " Java more, as in JAVA_OPTS=-Xmx%dm.")
            .formatted(entries, megabytes, grows, remedy, Math.max(2 * megabytes, entries >> 13)),
        cause);
  }

  private static long atLeast(long least, long value, String what) {
    if (value < least) {
      throw new InputException(
          what.formatted(value) + " is not possible. Choose " + least + " or more.");
    }
    return value;
  }
}
