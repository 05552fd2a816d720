package org.clockhand.model.sim;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/** What {@link Opt} must know: for each request, where its key comes next. */
final class FutureRequests {
  /** No request can follow another at position 0. */
  static final int NEVER = 0;

  private static final int PAGE = 1 << 14;

  // In pages, so that growing copies nothing.
  private final List<int[]> nextRequests = new ArrayList<>();
  private final BitSet storesNothing = new BitSet();
  private final BitSet removals = new BitSet();
  private final Long2IntOpenHashMap lastRequests = new Long2IntOpenHashMap();
  private int size;

  FutureRequests() {
    lastRequests.defaultReturnValue(-1);
  }

  /**
   * Takes the memory for a known number of requests now, so that too many fail before they are
   * read. Each of the {@code caches} will need a bit for each request too.
   */
  void reserve(long requests, int caches) {
    requireCountable(requests);
    long needed = requests * Integer.BYTES + requests / Byte.SIZE * caches;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "opt keeps every request. %,d of them need at least %,d MB, which does not fit the"
                  + " heap of %,d MB. Set a --limit, leave opt out, or give Java more, as in"
                  + " JAVA_OPTS=-Xmx%dm.",
              requests,
              needed >> 20,
              heap >> 20,
              (needed >> 20) * 3 / 2));
    }
    growTo(requests);
  }

  void add(RequestBatch batch) {
    long total = (long) size + batch.size();
    requireCountable(total);
    growTo(total);
    for (int i = 0; i < batch.size(); i++, size++) {
      int last = lastRequests.put(batch.key(i), size);
      if (last >= 0) {
        nextRequests.get(last / PAGE)[last % PAGE] = size;
      }
      if (batch.hasOps() && !batch.op(i).stores()) {
        storesNothing.set(size);
        if (batch.op(i) == Op.REMOVE) {
          removals.set(size);
        }
      }
    }
  }

  private static void requireCountable(long requests) {
    if (requests > Integer.MAX_VALUE) {
      throw new InputException(
          "opt takes at most " + Integer.MAX_VALUE + " requests. Set a --limit, or leave it out.");
    }
  }

  private void growTo(long requests) {
    while ((long) nextRequests.size() * PAGE < requests) {
      nextRequests.add(new int[PAGE]);
    }
  }

  int size() {
    return size;
  }

  int nextRequest(int position) {
    return nextRequests.get(position / PAGE)[position % PAGE];
  }

  private Op opAt(int position) {
    if (!storesNothing.get(position)) {
      return Op.ACCESS;
    }
    return removals.get(position) ? Op.REMOVE : Op.LOOKUP;
  }

  /** The requests again, with positions for keys. Each one but a removal counts as a use. */
  RequestStream replay() {
    return new RequestStream() {
      private int position;

      @Override
      public void append(RequestBatch batch, int count) {
        for (int i = 0; i < count && position < size; i++, position++) {
          batch.add(opAt(position), position);
        }
      }
    };
  }
}
