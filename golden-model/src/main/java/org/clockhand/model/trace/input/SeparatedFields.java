package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.clockhand.model.io.Bytes;

/**
 * Fields between separators, without the padding round them. A field in double quotes may hold
 * separators, doubled quotes and line ends.
 *
 * <p>No CSV library does this, since tables would be read less than two thirds as fast. On rows of
 * 3 and of 7 fields, FastCSV 4.1.0 gave 57% and 58% of the speed, or 61% and 63% with no padding
 * round quotes allowed. Commons CSV 1.14.1 gave 20%.
 */
public final class SeparatedFields extends Fields {
  private final LineReader lines;
  private final byte[] symbol;
  private final boolean byTabs;
  private final boolean bySpaces;
  private final boolean quoting;
  private boolean doubledQuotes;

  public SeparatedFields(LineReader lines, Separator separator, boolean quoting) {
    this.lines = lines;
    this.symbol = separator.symbol().getBytes(UTF_8);
    this.byTabs = separator.equals(Separator.TAB);
    this.bySpaces = separator.equals(Separator.SPACES);
    this.quoting = quoting;
  }

  @Override
  public byte[] bytes() {
    return lines.buffer();
  }

  @Override
  public boolean advance() {
    return lines.nextContent();
  }

  @Override
  public boolean trySplit() {
    while (!scan()) {
      if (!lines.extend()) {
        return false;
      }
    }
    for (int i = 0; doubledQuotes && i < count(); i++) {
      undoubleQuotes(i);
    }
    return true;
  }

  private boolean scan() {
    byte[] bytes = lines.buffer();
    int end = lines.end();
    clear();
    doubledQuotes = false;
    for (int at = lines.start(); at <= end; at += Math.max(1, symbol.length)) {
      while (at < end && Bytes.isBlank(bytes[at]) && !(byTabs && bytes[at] == '\t')) {
        at++;
      }
      if (at == end && bySpaces) {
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
      at = nextSeparator(bytes, at, end);
      add(from, at);
      int field = count() - 1;
      // Most fields have no padding, and bytes from 0x80 on are negative.
      if (from < at && (bytes[from] <= ' ' || bytes[at - 1] <= ' ')) {
        trim(bytes, field, from, at);
      }
      if (closing >= 0 && end(field) == closing + 1) {
        trim(bytes, field, from + 1, closing);
      }
    }
    return true;
  }

  private int nextSeparator(byte[] bytes, int from, int end) {
    int at = symbol.length == 0 ? end : from;
    if (bySpaces) {
      while (at < end && !Bytes.isBlank(bytes[at])) {
        at++;
      }
    } else if (at < end) {
      byte first = symbol[0];
      while (at < end && !(bytes[at] == first && isSymbol(bytes, at, end))) {
        at++;
      }
    }
    return at;
  }

  private boolean isSymbol(byte[] bytes, int at, int end) {
    return symbol.length == 1
        || Arrays.equals(bytes, at, Math.min(end, at + symbol.length), symbol, 0, symbol.length);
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

  private void trim(byte[] bytes, int field, int from, int to) {
    int first = from;
    int last = to;
    while (first < last && (Bytes.isBlank(bytes[first]) || isNoBreakSpace(bytes, first, last))) {
      first += Bytes.isBlank(bytes[first]) ? 1 : 2;
    }
    while (first < last
        && (Bytes.isBlank(bytes[last - 1])
            || isNoBreakSpace(bytes, Math.max(first, last - 2), last))) {
      last -= Bytes.isBlank(bytes[last - 1]) ? 1 : 2;
    }
    set(field, first, last);
  }

  private static boolean isNoBreakSpace(byte[] bytes, int at, int end) {
    return bytes[at] == (byte) 0xc2 && at + 1 < end && bytes[at + 1] == (byte) 0xa0;
  }

  private void undoubleQuotes(int field) {
    byte[] bytes = lines.buffer();
    int end = end(field);
    int to = start(field);
    for (int at = to; at < end; at++) {
      bytes[to++] = bytes[at];
      if (bytes[at] == '"' && at + 1 < end && bytes[at + 1] == '"') {
        at++;
      }
    }
    set(field, start(field), to);
  }
}
