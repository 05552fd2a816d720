package org.clockhand.model.trace.input;

import org.clockhand.model.io.Bytes;

/** Hashes NDN names so that all spellings of one name give one key, and finds their chunks. */
public final class NdnNames {
  private static final String SCHEME = "ndn:";
  private static final byte[] SEGMENT = {'s', 'e', 'g', '='};

  // Ways to write a chunk number. They give different names, so each is an object of its own.
  private static final int NO_CHUNK = 0;
  private static final int TYPED = 1;
  private static final int MARKED = 2;

  private final NumberParser numbers = new NumberParser();
  private byte[] canonical = new byte[256];
  private int spelling;
  private long chunk;

  public static boolean isName(byte[] bytes, int from, int to) {
    return (from < to && bytes[from] == '/') || Bytes.startsWithWord(bytes, from, to, SCHEME + "/");
  }

  /** The hash of a range that {@link #isName}; if {@code split}, without its chunk number. */
  long hash(byte[] bytes, int from, int to, boolean split) {
    int start = bytes[from] == '/' ? from : from + SCHEME.length();
    int end = to - start > 1 && bytes[to - 1] == '/' ? to - 1 : to;
    spelling = NO_CHUNK;
    chunk = 0;
    if (split) {
      int slash = end - 1;
      while (bytes[slash] != '/') {
        slash--;
      }
      findChunk(unescape(bytes, slash + 1, end));
      end = hasChunk() ? slash : end;
    }
    int length = unescape(bytes, start, end);
    long hash = KeyHash.of(canonical, 0, length);
    return hasChunk() ? KeyHash.mix(hash + spelling) : hash;
  }

  /** Whether the last name that was hashed ends in a chunk number. */
  boolean hasChunk() {
    return spelling != NO_CHUNK;
  }

  /** That number, or else 0. */
  long chunk() {
    return chunk;
  }

  private void findChunk(int length) {
    if (length > 0 && canonical[0] == 0) {
      readMarked(length);
    } else if (isTyped(length)) {
      spelling = TYPED;
      chunk = numbers.parse(canonical, SEGMENT.length, length) ? numbers.value() : -1;
    }
  }

  private boolean isTyped(int length) {
    for (int at = 0; at < length; at++) {
      if (at < SEGMENT.length ? canonical[at] != SEGMENT[at] : !Bytes.isDigit(canonical[at])) {
        return false;
      }
    }
    return length > SEGMENT.length;
  }

  private void readMarked(int length) {
    long number = 0;
    int bytes = 0;
    for (int at = 1; at < length; at++, bytes++) {
      at += canonical[at] == '%' ? 1 : 0;
      number = number << Byte.SIZE | (canonical[at] & 0xff);
    }
    if (bytes <= Long.BYTES) {
      // NDN writes a number in the fewest of 1, 2, 4 or 8 bytes; any other length is another name.
      int usual = number >>> 8 == 0 ? 1 : number >>> 16 == 0 ? 2 : number >>> 32 == 0 ? 4 : 8;
      spelling = bytes == usual ? MARKED : MARKED + 1 + bytes;
      chunk = number;
    }
  }

  /**
   * Decodes every escape. An escaped '/' or '=' is data, not syntax, so it keeps a '%' before it,
   * as does '%' itself.
   */
  private int unescape(byte[] bytes, int from, int to) {
    if (canonical.length < 2 * (to - from)) {
      canonical = new byte[4 * (to - from)];
    }
    int length = 0;
    for (int at = from; at < to; at++) {
      int b = bytes[at];
      if (b == '%') {
        int high = at + 2 < to ? Bytes.hexDigit(bytes[at + 1]) : -1;
        int low = at + 2 < to ? Bytes.hexDigit(bytes[at + 2]) : -1;
        if (high >= 0 && low >= 0) {
          b = high << 4 | low;
          at += 2;
        }
        if (b == '/' || b == '=' || b == '%') {
          canonical[length++] = '%';
        }
      }
      canonical[length++] = (byte) b;
    }
    return length;
  }
}
