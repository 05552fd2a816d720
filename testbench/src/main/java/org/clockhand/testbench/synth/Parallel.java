package org.clockhand.testbench.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;

/** Independent jobs on several threads. */
public final class Parallel {
  /** The models of larger engines take so much memory that they run one at a time. */
  private static final int MOST_ENTRIES = 1 << 20;

  private Parallel() {}

  public static int threadsFor(List<EngineSpec> engines) {
    boolean large = engines.stream().anyMatch(spec -> spec.entries() > MOST_ENTRIES);
    return large ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** The results in the order of the items. The first failure is thrown, and stops the rest. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletionService<R> finished = new ExecutorCompletionService<>(pool);
      List<Future<R>> futures =
          items.stream().map(item -> finished.submit(() -> job.apply(item))).toList();
      for (int i = 0; i < futures.size(); i++) {
        finished.take().get();
      }
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for the tools.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
