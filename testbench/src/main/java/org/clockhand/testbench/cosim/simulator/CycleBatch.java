package org.clockhand.testbench.cosim.simulator;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A batch of cycles, as the bytes that the harness reads. */
public final class CycleBatch {
  private static final int TARGET_BYTES = 1 << 16;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final int recordBytes;
  private final byte[] bytes;
  private int length;

  public CycleBatch(CycleLayout layout) {
    this(layout.words());
  }

  public CycleBatch(int wordsPerCycle) {
    recordBytes = wordsPerCycle * Long.BYTES;
    bytes = new byte[Math.max(1, TARGET_BYTES / recordBytes) * recordBytes];
  }

  public void add(long word) {
    WORDS.set(bytes, length, word);
    length += Long.BYTES;
  }

  public long word(int index) {
    return (long) WORDS.get(bytes, index * Long.BYTES);
  }

  public int wordsPerCycle() {
    return recordBytes / Long.BYTES;
  }

  public boolean full() {
    return length == bytes.length;
  }

  int cycles() {
    return length / recordBytes;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public void clear() {
    length = 0;
  }
}
