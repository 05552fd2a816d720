package org.clockhand.model.tlv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where a TLV element lies in an array of bytes.
 *
 * @param type unsigned
 * @param start the first byte of its type
 * @param valueStart the first byte of its value
 * @param end the first byte after it
 */
public record Element(long type, int start, int valueStart, int end) {
  /** The element at {@code start}, if all of it lies before {@code limit}. */
  public static Optional<Element> at(byte[] bytes, int start, int limit) {
    int lengthStart = afterVarNumber(bytes, start, limit);
    int valueStart = afterVarNumber(bytes, lengthStart, limit);
    if (valueStart > limit) {
      return Optional.empty();
    }
    long length = varNumber(bytes, lengthStart, valueStart);
    if (Long.compareUnsigned(length, limit - valueStart) > 0) {
      return Optional.empty();
    }
    long type = varNumber(bytes, start, lengthStart);
    return Optional.of(new Element(type, start, valueStart, valueStart + (int) length));
  }

  /** The elements in a range, if they fill it exactly. */
  public static Optional<List<Element>> filling(byte[] bytes, int from, int to) {
    List<Element> elements = new ArrayList<>();
    int next = from;
    while (next < to) {
      Optional<Element> element = at(bytes, next, to);
      if (element.isEmpty()) {
        return Optional.empty();
      }
      elements.add(element.get());
      next = element.get().end();
    }
    return Optional.of(elements);
  }

  /** The length of its value. */
  public int length() {
    return end - valueStart;
  }

  public byte[] value(byte[] bytes) {
    return Arrays.copyOfRange(bytes, valueStart, end);
  }

  /** Whether its value has the length of a non-negative integer. */
  public boolean isInteger() {
    return length() <= Long.BYTES && Integer.bitCount(length()) == 1;
  }

  /** Whether the packet format lets a reader skip it without knowing its type. */
  public boolean isSkippable() {
    return type > 31 && type < 1L << Integer.SIZE && type % 2 == 0;
  }

  /** Its value as an unsigned number. */
  public long integer(byte[] bytes) {
    return bigEndian(bytes, valueStart, end);
  }

  /** Past {@code limit} if the number does not fit. */
  private static int afterVarNumber(byte[] bytes, int at, int limit) {
    if (at >= limit) {
      return limit + 1;
    }
    int first = bytes[at] & 0xff;
    return at + 1 + (first < Tlv.FIRST_MARKER ? 0 : 2 << (first - Tlv.FIRST_MARKER));
  }

  private static long varNumber(byte[] bytes, int from, int to) {
    return bigEndian(bytes, to - from == 1 ? from : from + 1, to);
  }

  private static long bigEndian(byte[] bytes, int from, int to) {
    long number = 0;
    for (int i = from; i < to; i++) {
      number = number << Byte.SIZE | (bytes[i] & 0xff);
    }
    return number;
  }
}
