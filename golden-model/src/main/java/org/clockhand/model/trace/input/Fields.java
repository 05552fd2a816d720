package org.clockhand.model.trace.input;

import java.util.Arrays;
import org.clockhand.model.io.Bytes;

/** The fields of a reader's current line, as ranges of bytes. A subclass finds them. */
public abstract class Fields {
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;

  /** Moves to the next row, if there is one. */
  public abstract boolean advance();

  /** Splits the row, if that is still to do. False if a quote is open at the end of the text. */
  public boolean trySplit() {
    return true;
  }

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

  public final String excerpt(int field) {
    return Bytes.excerpt(text(field));
  }

  /** Makes one field of those from {@code first} to {@code last}. */
  public final void join(int first, int last) {
    System.arraycopy(starts, last + 1, starts, first + 1, count - last - 1);
    System.arraycopy(ends, last, ends, first, count - last);
    count -= last - first;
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
