package org.clockhand.model.sim;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream once, on the caller's thread, while a pool gives every batch to every listener.
 * Each listener gets the batches in order, and may fall behind the others by a ring of batches.
 * What a listener throws is thrown to the caller.
 */
final class Broadcast {
  /** Long enough that a cache's tables are worth loading into the processor's. */
  private static final int BATCH = 1 << 15;

  private static final int RING = 16;
  private static final long POLL_MILLIS = 100;

  /** What killed a thread of the pool. In a full heap, it cannot even mark its task as failed. */
  private volatile @Nullable Throwable uncaught;

  private Broadcast() {}

  /** Returns the number of requests. */
  static long run(
      RequestStream stream,
      List<Consumer<RequestBatch>> listeners,
      boolean withTimes,
      int threads,
      Sweep.Listener progress) {
    var broadcast = new Broadcast();
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.min(threads, listeners.size()), broadcast::newThread);
    try {
      try {
        return broadcast.feed(stream, listeners, withTimes, pool, progress);
      } finally {
        pool.shutdownNow();
        // The caller may need the listeners' memory to report a failure.
        pool.awaitTermination(Long.MAX_VALUE, MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The sweep was interrupted.");
    }
  }

  private Thread newThread(Runnable work) {
    var thread = new Thread(work, "sweep");
    thread.setUncaughtExceptionHandler((dead, failure) -> uncaught = failure);
    return thread;
  }

  private long feed(
      RequestStream stream,
      List<Consumer<RequestBatch>> listeners,
      boolean withTimes,
      ExecutorService pool,
      Sweep.Listener progress)
      throws InterruptedException {
    CompletableFuture<?>[] latest = new CompletableFuture<?>[listeners.size()];
    Arrays.fill(latest, CompletableFuture.completedFuture(true));
    List<RequestBatch> ring = new ArrayList<>();
    CompletableFuture<?>[] heard = new CompletableFuture<?>[RING];
    long requests = 0;
    for (int turn = 0; ; turn = (turn + 1) % RING) {
      if (turn == ring.size()) {
        ring.add(withTimes ? new RequestBatch(BATCH).withTimes() : new RequestBatch(BATCH));
      } else {
        await(heard[turn]);
      }
      RequestBatch batch = ring.get(turn);
      if (!stream.next(batch)) {
        await(CompletableFuture.allOf(latest));
        return requests;
      }
      for (int i = 0; i < latest.length; i++) {
        Consumer<RequestBatch> listener = listeners.get(i);
        latest[i] = latest[i].thenRunAsync(() -> listener.accept(batch), pool);
      }
      heard[turn] = CompletableFuture.allOf(latest.clone());
      requests += batch.size();
      progress.read(requests, stream.progress());
    }
  }

  private void await(CompletableFuture<?> work) throws InterruptedException {
    Throwable failure = uncaught;
    while (failure == null) {
      try {
        work.get(POLL_MILLIS, MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        failure = uncaught;
      } catch (ExecutionException e) {
        failure = e.getCause() == null ? e : e.getCause();
      }
    }
    if (failure instanceof Error error) {
      throw error;
    }
    throw failure instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
  }
}
