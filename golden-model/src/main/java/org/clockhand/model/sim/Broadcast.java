package org.clockhand.model.sim;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream once, on the caller's thread, while other threads give every batch to every
 * listener. Each listener gets the batches in order, and may fall behind the others by a ring of
 * batches. What a listener throws is thrown to the caller.
 *
 * <p>It uses a monitor and no executor, since it must stop its threads even when the heap is full,
 * and an executor needs memory for that.
 */
final class Broadcast {
  /** Long enough that a cache's tables are worth loading into the processor's. */
  private static final int BATCH = 1 << 15;

  private static final int RING = 16;
  private static final int NONE = -1;

  private final List<Consumer<RequestBatch>> listeners;
  private final RequestBatch[] ring = new RequestBatch[RING];

  /** For each listener, the batches that it has finished, and whether it is at the next. */
  private final long[] heard;

  private final boolean[] isBusy;
  private long read;
  private boolean isOver;
  private @Nullable Throwable failure;

  private Broadcast(List<Consumer<RequestBatch>> listeners) {
    this.listeners = listeners;
    heard = new long[listeners.size()];
    isBusy = new boolean[listeners.size()];
  }

  /** Returns the number of requests. */
  static long run(
      RequestStream stream,
      List<Consumer<RequestBatch>> listeners,
      boolean withTimes,
      int threads,
      Sweep.Listener progress) {
    var broadcast = new Broadcast(listeners);
    Thread[] workers = new Thread[Math.min(threads, listeners.size())];
    Arrays.setAll(workers, i -> new Thread(broadcast::work, "sweep"));
    try {
      try {
        for (Thread worker : workers) {
          worker.start();
        }
        return broadcast.feed(stream, withTimes, progress);
      } finally {
        broadcast.end(null);
        // The caller may need the listeners' memory to report a failure.
        for (Thread worker : workers) {
          worker.join();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The sweep was interrupted.");
    }
  }

  private long feed(RequestStream stream, boolean withTimes, Sweep.Listener progress)
      throws InterruptedException {
    long requests = 0;
    for (long turn = 0; ; turn++) {
      awaitAllAt(turn + 1 - RING);
      int place = (int) (turn % RING);
      if (turn < RING) {
        ring[place] = withTimes ? new RequestBatch(BATCH).withTimes() : new RequestBatch(BATCH);
      }
      if (!stream.next(ring[place])) {
        awaitAllAt(turn);
        return requests;
      }
      requests += ring[place].size();
      publish();
      progress.read(requests, stream.progress());
    }
  }

  private synchronized void publish() {
    read++;
    notifyAll();
  }

  /** Waits until every listener has finished so many batches. */
  private synchronized void awaitAllAt(long batches) throws InterruptedException {
    for (int i = 0; i < heard.length; i++) {
      while (heard[i] < batches && failure == null) {
        wait();
      }
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
    }
  }

  private void work() {
    try {
      for (int listener = take(NONE); listener != NONE; listener = take(listener)) {
        listeners.get(listener).accept(ring[(int) (heard[listener] % RING)]);
      }
    } catch (Throwable e) {
      end(e);
    }
  }

  /** Hands one listener back, and waits for the free one that is furthest behind. */
  private synchronized int take(int finished) throws InterruptedException {
    if (finished != NONE) {
      heard[finished]++;
      isBusy[finished] = false;
      notifyAll();
    }
    while (!isOver) {
      int next = NONE;
      for (int i = 0; i < heard.length; i++) {
        if (!isBusy[i] && heard[i] < (next == NONE ? read : heard[next])) {
          next = i;
        }
      }
      if (next != NONE) {
        isBusy[next] = true;
        return next;
      }
      wait();
    }
    return NONE;
  }

  private synchronized void end(@Nullable Throwable cause) {
    isOver = true;
    failure = failure == null ? cause : failure;
    notifyAll();
  }
}
