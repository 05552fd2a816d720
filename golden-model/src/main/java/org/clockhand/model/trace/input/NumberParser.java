package org.clockhand.model.trace.input;

import org.clockhand.model.io.Bytes;

/** Reads whole numbers from -2^63 to 2^64 - 1, in decimal, with {@code 0x} or as floats. */
public final class NumberParser {
  private static final long MAX_TENTH = Long.divideUnsigned(-1L, 10);
  private static final long MAX_LAST_DIGIT = Long.remainderUnsigned(-1L, 10);

  /** From here on a float cannot tell a whole number from the next. */
  private static final long FIRST_INEXACT = 1L << 53;

  private long value;

  /** The number that {@link #parse} last accepted. */
  public long value() {
    return value;
  }

  public boolean parse(Fields fields, int field) {
    return parse(fields.bytes(), fields.start(field), fields.end(field));
  }

  /** Whether the range is such a number. */
  public boolean parse(byte[] bytes, int from, int to) {
    if (hasHexPrefix(bytes, from, to)) {
      return hexDigits(bytes, from + 2, to);
    }
    if (from < to && bytes[from] == '-') {
      boolean valid = decimal(bytes, from + 1, to);
      value = -value;
      return valid && value <= 0;
    }
    return decimal(bytes, from < to && bytes[from] == '+' ? from + 1 : from, to);
  }

  /** Whether the range is a hexadecimal number, with or without {@code 0x}. */
  public boolean parseHexadecimal(byte[] bytes, int from, int to) {
    return from < to && hexDigits(bytes, hasHexPrefix(bytes, from, to) ? from + 2 : from, to);
  }

  private static boolean hasHexPrefix(byte[] bytes, int from, int to) {
    return to - from > 2 && bytes[from] == '0' && (bytes[from + 1] | 0x20) == 'x';
  }

  private boolean decimal(byte[] bytes, int from, int to) {
    long number = 0;
    for (int at = from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        value = number;
        return bytes[at] == '.' && at > from && fraction(bytes, at + 1, to, at - from == 1);
      }
      if (number < 0 || number > MAX_TENTH || (number == MAX_TENTH && digit > MAX_LAST_DIGIT)) {
        return false;
      }
      number = number * 10 + digit;
    }
    value = number;
    return from < to;
  }

  /**
   * Goes on after the point. Data frames write whole numbers as 12.0, and NumPy as 1.20e+01. Such a
   * number counts only if all its digits are written out.
   */
  private boolean fraction(byte[] bytes, int from, int to, boolean mayHaveExponent) {
    int end = to;
    int at = from;
    int mark = to - "e+00".length();
    if (mayHaveExponent && mark > from && (bytes[mark] | 0x20) == 'e' && bytes[mark + 1] == '+') {
      if (!Bytes.isDigit(bytes[to - 2]) || !Bytes.isDigit(bytes[to - 1])) {
        return false;
      }
      end = mark;
      for (int shift = (bytes[to - 2] - '0') * 10 + (bytes[to - 1] - '0'); shift > 0; shift--) {
        if (at == end || !Bytes.isDigit(bytes[at])) {
          return false;
        }
        value = value * 10 + (bytes[at++] - '0');
        if (value >= FIRST_INEXACT) {
          return false;
        }
      }
    }
    while (at < end && bytes[at] == '0') {
      at++;
    }
    return at == end && from < end;
  }

  private boolean hexDigits(byte[] bytes, int from, int to) {
    long number = 0;
    for (int at = from; at < to; at++) {
      int digit = Bytes.hexDigit(bytes[at]);
      if (digit < 0 || number >>> 60 != 0) {
        return false;
      }
      number = number << 4 | digit;
    }
    value = number;
    return true;
  }
}
