package org.clockhand.model.trace.input;

import java.util.Arrays;
import org.clockhand.model.io.Bytes;

/** The fields of a reader's current line, as ranges of bytes. A subclass finds them. */
public abstract class Fields {
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;

  /** Splits the current line. False if a quote is still open at the end of the text. */
  public abstract boolean trySplit();

  /** The bytes that the ranges lie in. */
  public abstract byte[] bytes();

  /** Whether the line holds nothing, like the empty row of a spreadsheet. */
  public boolean isBlank() {
    return used() == 0;
  }

  public final int count() {
    return count;
  }

  /** The count without the empty fields at the end. */
  public final int used() {
    int used = count;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  public final int start(int field) {
    return starts[field];
  }

  public final int end(int field) {
    return ends[field];
  }

  public final boolean isEmpty(int field) {
    return starts[field] == ends[field];
  }

  public final boolean is(int field, String lowerCase) {
    return ends[field] - starts[field] == lowerCase.length() && startsWith(field, lowerCase);
  }

  public final boolean startsWith(int field, String lowerCase) {
    return Bytes.startsWithWord(bytes(), starts[field], ends[field], lowerCase);
  }

  public final String text(int field) {
    return Bytes.text(bytes(), starts[field], ends[field]);
  }

  protected final void clear() {
    count = 0;
  }

  protected final void add(int from, int to) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    set(count++, from, to);
  }

  protected final void set(int field, int from, int to) {
    starts[field] = from;
    ends[field] = to;
  }
}
