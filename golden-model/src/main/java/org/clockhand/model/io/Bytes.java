package org.clockhand.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** Reads numbers and words out of byte arrays in place. */
public final class Bytes {
  private static final VarHandle LITTLE_LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int MAX_EXCERPT = 60;
  private static final List<String> CELL_ERRORS =
      List.of("#n/a", "#div/0!", "#name?", "#null!", "#num!", "#ref!", "#value!");

  private Bytes() {}

  public static long littleEndianLong(byte[] bytes, int at) {
    return (long) LITTLE_LONGS.get(bytes, at);
  }

  public static long bigEndianUnsignedInt(byte[] bytes, int at) {
    return (bytes[at] & 0xffL) << 24
        | (bytes[at + 1] & 0xff) << 16
        | (bytes[at + 2] & 0xff) << 8
        | (bytes[at + 3] & 0xff);
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the range starts with {@code lowerCase}, in either case. */
  public static boolean startsWithWord(byte[] bytes, int from, int to, String lowerCase) {
    if (to - from < lowerCase.length()) {
      return false;
    }
    for (int i = 0; i < lowerCase.length(); i++) {
      int b = bytes[from + i];
      if ((b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the range starts as a spreadsheet's failed formula does, which is no comment. */
  public static boolean startsWithCellError(byte[] bytes, int from, int to) {
    return from < to
        && bytes[from] == '#'
        && CELL_ERRORS.stream().anyMatch(error -> startsWithWord(bytes, from, to, error));
  }

  public static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  /** The value of a hexadecimal digit, or -1. */
  public static int hexDigit(int b) {
    int letter = b | 0x20;
    return isDigit(b) ? b - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
  }

  public static boolean isHexadecimal(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && hexDigit(bytes[at]) >= 0) {
      at++;
    }
    return at == to && from < to;
  }

  public static boolean isHexadecimal(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return isHexadecimal(bytes, 0, bytes.length);
  }

  /** Padding that means nothing; Ctrl-Z is how old Windows tools end a file. */
  public static boolean isBlank(int b) {
    return b == ' ' || b == '\t' || b == '\f' || b == 0x1a;
  }

  /** Whether no text holds this byte. */
  public static boolean isBinary(int b) {
    return b >= 0 && b < ' ' && b != '\n' && b != '\r' && !isBlank(b);
  }

  public static String text(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, UTF_8);
  }

  /** The start of a text, in quotes and on one line, for a message. */
  public static String excerpt(String text) {
    String start = text.length() > MAX_EXCERPT ? text.substring(0, MAX_EXCERPT) + "..." : text;
    return "'" + start.replaceAll("[\r\n]+", " ") + "'";
  }
}
