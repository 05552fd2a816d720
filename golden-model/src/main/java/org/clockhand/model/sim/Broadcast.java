package org.clockhand.model.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/**
 * Reads a stream once, on the caller's thread, while a pool gives every batch to every listener.
 * Each listener gets the batches in order, and may fall behind the others by a ring of batches.
 */
final class Broadcast {
  /** Long enough that a cache's tables are worth loading into the processor's. */
  private static final int BATCH = 1 << 15;

  private static final int RING = 16;

  private Broadcast() {}

  /** Returns the number of requests. */
  static long run(
      RequestStream stream,
      List<Consumer<RequestBatch>> listeners,
      boolean withTimes,
      int threads,
      Sweep.Listener progress) {
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, listeners.size()));
    CompletableFuture<?>[] latest = new CompletableFuture<?>[listeners.size()];
    Arrays.fill(latest, CompletableFuture.completedFuture(true));
    List<RequestBatch> ring = new ArrayList<>();
    CompletableFuture<?>[] heard = new CompletableFuture<?>[RING];
    long requests = 0;
    try {
      for (int turn = 0; ; turn = (turn + 1) % RING) {
        if (turn == ring.size()) {
          ring.add(withTimes ? new RequestBatch(BATCH).withTimes() : new RequestBatch(BATCH));
        } else {
          heard[turn].join();
        }
        RequestBatch batch = ring.get(turn);
        if (!stream.next(batch)) {
          CompletableFuture.allOf(latest).join();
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
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }
}
