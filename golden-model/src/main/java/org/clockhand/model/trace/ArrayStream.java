package org.clockhand.model.trace;

import java.util.Arrays;
import java.util.OptionalLong;
import org.clockhand.model.spec.Op;
import org.jspecify.annotations.Nullable;

/** Requests that are already in memory. */
final class ArrayStream implements RequestStream {
  private final long[] keys;
  private final Op @Nullable [] ops;
  private int next;

  ArrayStream(long[] keys, Op @Nullable [] ops) {
    this.keys = keys;
    this.ops = ops;
  }

  @Override
  public boolean mayRemove() {
    return ops != null && Arrays.asList(ops).contains(Op.REMOVE);
  }

  @Override
  public OptionalLong length() {
    return OptionalLong.of(keys.length);
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int end = next + Math.min(count, keys.length - next); next < end; next++) {
      batch.add(ops == null ? Op.ACCESS : ops[next], keys[next]);
    }
  }
}
