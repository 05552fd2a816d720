package org.clockhand.model.trace;

import java.util.Arrays;
import org.clockhand.model.spec.Op;

/** A reusable run of requests, held as one array per column. */
public final class RequestBatch {
  /** Large enough to hide the cost of a call, small enough to stay in the processor's cache. */
  public static final int DEFAULT_CAPACITY = 4096;

  private final long[] keys;
  private final byte[] ops;
  private double[] times = {};
  private long[] sessions = {};
  private int size;
  private boolean hasOps;
  private boolean hasTimes;
  private boolean hasSessions;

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

  /** Asks streams for the time of each request. Without this they do not read times. */
  public RequestBatch withTimes() {
    times = new double[keys.length];
    return this;
  }

  /** Asks streams for the session of each request. */
  public RequestBatch withSessions() {
    sessions = new long[keys.length];
    return this;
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

  /** Whether times were asked for, and the source has them. */
  public boolean hasTimes() {
    return hasTimes;
  }

  /** In seconds from any origin, if the batch {@link #hasTimes}. */
  public double time(int index) {
    return times[index];
  }

  /** Whether sessions were asked for, and the source has them. */
  public boolean hasSessions() {
    return hasSessions;
  }

  /** The download that a request is part of, counted from 0, if the batch {@link #hasSessions}. */
  public long session(int index) {
    return sessions[index];
  }

  public boolean wantsTimes() {
    return times.length > 0;
  }

  public boolean wantsSessions() {
    return sessions.length > 0;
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

  /** Gives the last request its time, if times are wanted. A stream does so for all or none. */
  public void setTime(double seconds) {
    if (wantsTimes()) {
      times[size - 1] = seconds;
      hasTimes = true;
    }
  }

  /** Gives the last request its session, if sessions are wanted. */
  public void setSession(long session) {
    if (wantsSessions()) {
      sessions[size - 1] = session;
      hasSessions = true;
    }
  }

  public void clear() {
    hasTimes = false;
    hasSessions = false;
    if (hasOps) {
      Arrays.fill(ops, (byte) Op.ACCESS.code());
      hasOps = false;
    }
    size = 0;
  }
}
