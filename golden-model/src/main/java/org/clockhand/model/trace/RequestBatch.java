package org.clockhand.model.trace;

import java.util.Arrays;
import org.clockhand.model.spec.Op;

/** A reusable run of requests, held as one array per column. */
public final class RequestBatch {
  /** Large enough to hide the cost of a call, small enough to stay in the processor's cache. */
  public static final int DEFAULT_CAPACITY = 4096;

  private final long[] keys;
  private final byte[] ops;
  private int size;
  private boolean hasOps;

  public RequestBatch() {
    this(DEFAULT_CAPACITY);
  }

  public RequestBatch(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("A batch needs room for a request, not " + capacity);
    }
    keys = new long[capacity];
    ops = new byte[capacity];
  }

  public int size() {
    return size;
  }

  public long key(int index) {
    return keys[index];
  }

  public Op op(int index) {
    return Op.of(ops[index]);
  }

  /** The batch's own array, for tight loops. The first {@link #size} keys are valid. */
  public long[] keys() {
    return keys;
  }

  /** False only if every request is an {@link Op#ACCESS}, so that a loop may ignore the column. */
  public boolean hasOps() {
    return hasOps;
  }

  /** How many more requests fit. */
  public int room() {
    return keys.length - size;
  }

  /** Appends an {@link Op#ACCESS}. */
  public void add(long key) {
    keys[size++] = key;
  }

  public void add(Op op, long key) {
    ops[size] = (byte) op.code();
    hasOps |= op != Op.ACCESS;
    add(key);
  }

  public void clear() {
    if (hasOps) {
      Arrays.fill(ops, (byte) Op.ACCESS.code());
      hasOps = false;
    }
    size = 0;
  }
}
