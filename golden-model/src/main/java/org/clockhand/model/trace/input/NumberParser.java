package org.clockhand.model.trace.input;

import org.clockhand.model.io.Bytes;

/** Reads decimal and {@code 0x} numbers from -2^63 to 2^64 - 1, without allocating. */
final class NumberParser {
  private static final long MAX_TENTH = Long.divideUnsigned(-1L, 10);
  private static final long MAX_LAST_DIGIT = Long.remainderUnsigned(-1L, 10);

  private long value;

  /** The number that {@link #parse} last accepted. */
  long value() {
    return value;
  }

  /** Whether the range is such a number. */
  boolean parse(byte[] bytes, int from, int to) {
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
  boolean parseHexadecimal(byte[] bytes, int from, int to) {
    return from < to && hexDigits(bytes, hasHexPrefix(bytes, from, to) ? from + 2 : from, to);
  }

  private static boolean hasHexPrefix(byte[] bytes, int from, int to) {
    return to - from > 2 && bytes[from] == '0' && (bytes[from + 1] | 0x20) == 'x';
  }

  private boolean decimal(byte[] bytes, int from, int to) {
    // Data frames write whole numbers as 12.0.
    int end = to - from > 2 && bytes[to - 2] == '.' && bytes[to - 1] == '0' ? to - 2 : to;
    long number = 0;
    for (int at = from; at < end; at++) {
      int digit = bytes[at] - '0';
      boolean overflows =
          number < 0 || number > MAX_TENTH || (number == MAX_TENTH && digit > MAX_LAST_DIGIT);
      if (digit < 0 || digit > 9 || overflows) {
        return false;
      }
      number = number * 10 + digit;
    }
    value = number;
    return from < to;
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
