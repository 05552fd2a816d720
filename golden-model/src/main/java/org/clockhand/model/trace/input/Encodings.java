package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.jspecify.annotations.Nullable;

/** Tells text from binary data, and the wide Unicode encodings from the rest. */
final class Encodings {
  private static final int BYTE_ORDER_MARK = 0xfeff;

  private Encodings() {}

  /**
   * The encoding of a file that starts so, or null if it is not text. UTF-8 also stands for the
   * legacy code pages: their bytes are used as they are.
   */
  static @Nullable Charset of(byte[] head) {
    if (isNarrowText(head)
        && !Bytes.startsWith(head, 0xff, 0xfe)
        && !Bytes.startsWith(head, 0xfe, 0xff)) {
      return UTF_8;
    }
    for (Charset wide :
        List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE)) {
      if (isWideText(new String(head, wide))) {
        return wide;
      }
    }
    return null;
  }

  /** Hive and other exporters part fields with one control character, which no key then holds. */
  private static boolean isNarrowText(byte[] head) {
    int separator = 0;
    boolean hasLines = false;
    for (byte b : head) {
      hasLines |= b == '\n';
      if (Bytes.isBinary(b)) {
        if ((b != 0x01 && b < 0x1c) || (separator != 0 && b != separator)) {
          return false;
        }
        separator = b;
      }
    }
    return separator == 0 || hasLines;
  }

  static boolean isMostlyText(byte[] head) {
    long printable =
        IntStream.range(0, head.length).filter(i -> head[i] >= ' ' || head[i] == '\n').count();
    return 4 * printable > 3L * head.length;
  }

  private static boolean isWideText(String text) {
    if (text.chars().anyMatch(c -> c < ' ' && Bytes.isBinary(c))) {
      return false;
    }
    // Almost any bytes decode to something, so ask for the signs of a real text too.
    boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
    boolean hasLines = text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
    long ascii = text.chars().filter(c -> c < 0x80).count();
    return marked
        ? hasLines || ascii == text.length() - 1
        : hasLines && ascii * 10 >= text.length() * 9L;
  }
}
