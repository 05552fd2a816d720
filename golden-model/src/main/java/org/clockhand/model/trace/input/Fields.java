package org.clockhand.model.trace.input;

import java.util.Arrays;
import org.clockhand.model.io.Bytes;

/**
 * The fields of a reader's current line, as ranges of its buffer without the padding round them. A
 * field in double quotes may hold separators, doubled quotes and line ends.
 */
public final class Fields {
  private final LineReader lines;
  private final Separator separator;
  private final boolean quoting;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;
  private boolean doubledQuotes;

  Fields(LineReader lines, Separator separator, boolean quoting) {
    this.lines = lines;
    this.separator = separator;
    this.quoting = quoting;
  }

  /** Splits the current line. False if a quote is still open at the end of the text. */
  boolean trySplit() {
    while (!scan()) {
      if (!lines.extend()) {
        return false;
      }
    }
    if (doubledQuotes) {
      for (int i = 0; i < count; i++) {
        undoubleQuotes(i);
      }
    }
    return true;
  }

  void split() {
    long first = lines.number();
    if (!trySplit()) {
      throw lines.error("the quote that opens in line " + first + " never closes. Close it.");
    }
  }

  int count() {
    return count;
  }

  /** The count without the empty fields at the end. */
  public int used() {
    int used = count;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  public int start(int field) {
    return starts[field];
  }

  public int end(int field) {
    return ends[field];
  }

  public boolean isEmpty(int field) {
    return starts[field] == ends[field];
  }

  public boolean is(int field, String lowerCase) {
    return ends[field] - starts[field] == lowerCase.length()
        && Bytes.startsWithWord(lines.buffer(), starts[field], ends[field], lowerCase);
  }

  public String text(int field) {
    return Bytes.text(lines.buffer(), starts[field], ends[field]);
  }

  private boolean scan() {
    byte[] bytes = lines.buffer();
    int end = lines.end();
    count = 0;
    doubledQuotes = false;
    for (int at = lines.start(); at <= end; at++) {
      while (at < end
          && Bytes.isBlank(bytes[at])
          && (separator != Separator.TAB || bytes[at] != '\t')) {
        at++;
      }
      if (at == end && separator == Separator.SPACES) {
        break;
      }
      int from = at;
      int closing = -1;
      if (quoting && at < end && bytes[at] == '"') {
        closing = closingQuote(bytes, at + 1, end);
        if (closing == end) {
          return false;
        }
        at = closing;
      }
      while (at < end && !separator.matches(bytes[at])) {
        at++;
      }
      add(bytes, from, at);
      if (ends[count - 1] == closing + 1 && closing >= 0) {
        count--;
        add(bytes, from + 1, closing);
      }
    }
    return true;
  }

  private int closingQuote(byte[] bytes, int from, int end) {
    for (int at = from; at < end; at++) {
      if (bytes[at] == '"') {
        if (at + 1 == end || bytes[at + 1] != '"') {
          return at;
        }
        doubledQuotes = true;
        at++;
      }
    }
    return end;
  }

  private void add(byte[] bytes, int from, int to) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    int first = from;
    int last = to;
    while (first < last && (Bytes.isBlank(bytes[first]) || isNoBreakSpace(bytes, first, last))) {
      first += Bytes.isBlank(bytes[first]) ? 1 : 2;
    }
    while (first < last
        && (Bytes.isBlank(bytes[last - 1])
            || (last - first >= 2 && isNoBreakSpace(bytes, last - 2, last)))) {
      last -= Bytes.isBlank(bytes[last - 1]) ? 1 : 2;
    }
    starts[count] = first;
    ends[count++] = last;
  }

  private static boolean isNoBreakSpace(byte[] bytes, int at, int end) {
    return bytes[at] == (byte) 0xc2 && at + 1 < end && bytes[at + 1] == (byte) 0xa0;
  }

  private void undoubleQuotes(int field) {
    byte[] bytes = lines.buffer();
    int to = starts[field];
    for (int at = to; at < ends[field]; at++) {
      bytes[to++] = bytes[at];
      if (bytes[at] == '"' && at + 1 < ends[field] && bytes[at + 1] == '"') {
        at++;
      }
    }
    ends[field] = to;
  }
}
