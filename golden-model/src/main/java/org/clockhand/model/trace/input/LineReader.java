package org.clockhand.model.trace.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.commons.io.ByteOrderMark;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.io.Text;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;

/** A cursor over the lines of a text, which stay in its buffer. Lines end in LF, CRLF or CR. */
public final class LineReader {
  public static final int MAX_LINE_BYTES = 1 << 16;

  /** No number of this many decimal digits overflows 64 unsigned bits. */
  private static final int SAFE_DIGITS = 19;

  private static final byte[] UTF_8_MARK = ByteOrderMark.UTF_8.getBytes();

  private final TraceInput input;
  private final byte[] buffer;
  private final boolean isSample;
  private int limit;
  private boolean ended;
  private int start;
  private int end;
  private int next;
  private long number;

  /** Of all of the input, which it consumes. */
  public LineReader(TraceInput input) {
    this.input = input;
    buffer = new byte[4 * MAX_LINE_BYTES];
    isSample = false;
  }

  /** Of the whole lines in the input's head or, if {@code far}, as far as detection may look. */
  public LineReader(TraceInput input, boolean far) {
    this.input = input;
    buffer = (far ? input.ahead() : input.head()).clone();
    isSample = true;
    ended = true;
    limit = buffer.length;
    while (isCutShort() && limit > 0 && !isLineEnd(buffer[limit - 1])) {
      limit--;
    }
  }

  public byte[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The current line's number, from 1. */
  public long number() {
    return number;
  }

  public String text() {
    return Bytes.text(buffer, start, end);
  }

  public String excerpt() {
    return Bytes.excerpt(text());
  }

  /** All of the text, for a parser that needs no lines. It calls {@link #setNumber} instead. */
  public InputStream whole() {
    return isSample ? new ByteArrayInputStream(buffer) : input.rest();
  }

  public void setNumber(long line) {
    number = line;
  }

  /** Whether it has only the start of a longer text, and so may end anywhere. */
  public boolean isCutShort() {
    return isSample
        && (buffer.length == TraceInput.HEAD_BYTES || buffer.length == TraceInput.AHEAD_BYTES);
  }

  public InputException unreadable(IOException cause) {
    return input.unreadable(cause);
  }

  /** Moves to the next line, whatever it holds. */
  public boolean nextLine() {
    start = next;
    if (!extend()) {
      return false;
    }
    // Files that were joined have byte-order marks further down too.
    while (end - start >= 3
        && buffer[start] < 0
        && Arrays.equals(buffer, start, start + 3, UTF_8_MARK, 0, 3)) {
      start += 3;
    }
    return true;
  }

  /** Makes line {@code line} the next one. */
  public void skipTo(long line) {
    for (boolean more = true; more && number < line - 1; ) {
      more = nextLine();
    }
  }

  /** Moves to the next line that is not blank, a {@code #} comment or a lone {@code *}. */
  public boolean nextContent() {
    while (nextLine()) {
      if (hasContent()) {
        return true;
      }
    }
    return false;
  }

  public boolean hasContent() {
    int first = skipBlanks(start);
    return first < end
        && (buffer[first] != '#' || Bytes.startsWithCellError(buffer, first, end))
        && !(buffer[first] == '*' && skipBlanks(first + 1) == end);
  }

  /** Adds the next line to the current one, which may move in the buffer. */
  boolean extend() {
    int at = next;
    while (true) {
      at = lineEnd(at);
      if (at - start > MAX_LINE_BYTES) {
        number++;
        throw error(
            "it is longer than %d bytes. Check line ends, quotes and --format.", MAX_LINE_BYTES);
      }
      // A CR cannot be told from a CRLF until the byte after it is here.
      if (at + 1 < limit || ended) {
        break;
      }
      at -= start;
      refill();
    }
    if (next == limit) {
      return false;
    }
    end = at;
    boolean crlf = at + 1 < limit && buffer[at] == '\r' && buffer[at + 1] == '\n';
    next = Math.min(limit, at + (crlf ? 2 : 1));
    number++;
    return true;
  }

  /** Skips eight bytes at a time up to the first that is CR or lower. */
  private int lineEnd(int from) {
    int at = from;
    for (; at + Long.BYTES <= limit; at += Long.BYTES) {
      long word = Bytes.littleEndianLong(buffer, at);
      long low = (word - 0x0e0e0e0e0e0e0e0eL) & ~word & 0x8080808080808080L;
      if (low != 0) {
        at += Long.numberOfTrailingZeros(low) >>> 3;
        break;
      }
    }
    while (at < limit && !isLineEnd(buffer[at])) {
      at++;
    }
    return at;
  }

  /**
   * The fast path: appends up to {@code count} lines that are just a decimal number, eight digits
   * at a time, and says how many. It stops at any other line, and near the end of the buffer.
   */
  public int appendDecimals(RequestBatch batch, int count) {
    byte[] bytes = buffer;
    int safeEnd = limit - SAFE_DIGITS - 2;
    int at = next;
    int done = 0;
    for (; done < count && at < safeEnd; done++) {
      long digits = Bytes.littleEndianLong(bytes, at) ^ 0x3030303030303030L;
      long notDigits = ((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L;
      int length = Long.numberOfTrailingZeros(notDigits) >>> 3;
      if (length == 0) {
        break;
      }
      long key = eightDigits(digits << (Long.SIZE - Byte.SIZE * length));
      int after = at + length;
      for (; Bytes.isDigit(bytes[after]) && after - at < SAFE_DIGITS; after++) {
        key = key * 10 + (bytes[after] - '0');
      }
      if (bytes[after] == '\r') {
        after++;
      }
      if (bytes[after] != '\n') {
        break;
      }
      batch.add(key);
      at = after + 1;
    }
    next = at;
    number += done;
    return done;
  }

  /** The number whose digits are these bytes, the most significant in the lowest. */
  private static long eightDigits(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
  }

  /** An error in the current line. */
  public InputException error(String problem, Object... arguments) {
    return input.error("cannot be read at line %d: %s", number, Text.format(problem, arguments));
  }

  /** The error for a line that does not have the fields which {@code wanted} names. */
  public InputException wrongFieldCount(int count, String wanted) {
    return error(
        "%s has %d field%s, but should have %s. Correct the line, or check --format.",
        Bytes.excerpt(text()), count, count == 1 ? "" : "s", wanted);
  }

  public void warn(String predicate, Object... arguments) {
    input.warn(predicate, arguments);
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < end && Bytes.isBlank(buffer[at])) {
      at++;
    }
    return at;
  }

  private void refill() {
    System.arraycopy(buffer, start, buffer, 0, limit - start);
    limit -= start;
    next -= start;
    end -= start;
    start = 0;
    limit += input.read(buffer, limit, buffer.length);
    ended = limit < buffer.length;
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
