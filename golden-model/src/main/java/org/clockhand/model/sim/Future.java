package org.clockhand.model.sim;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/** What {@link Opt} must know: for each request, where its key comes next. */
final class Future {
  /** No request can follow another at position 0. */
  static final int NEVER = 0;

  private static final int PAGE = 1 << 14;

  // In pages, so that growing copies nothing.
  private final List<int[]> nextRequests = new ArrayList<>();
  private final BitSet storesNothing = new BitSet();
  private final BitSet removals = new BitSet();
  private final Long2IntOpenHashMap lastRequests = new Long2IntOpenHashMap();
  private int size;

  Future() {
    lastRequests.defaultReturnValue(-1);
  }

  void add(RequestBatch batch) {
    if (batch.size() > Integer.MAX_VALUE - size) {
      throw new InputException(
          "opt takes at most " + Integer.MAX_VALUE + " requests. Set a --limit, or leave it out.");
    }
    for (int i = 0; i < batch.size(); i++, size++) {
      if (size % PAGE == 0) {
        nextRequests.add(new int[PAGE]);
      }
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
