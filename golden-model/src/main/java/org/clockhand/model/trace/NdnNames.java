package org.clockhand.model.trace;

/** Hashes NDN names so that all spellings of one name give one key. */
final class NdnNames {
  private static final String SCHEME = "ndn:";

  private byte[] canonical = new byte[256];

  static boolean isName(byte[] bytes, int from, int to) {
    return (from < to && bytes[from] == '/') || Bytes.startsWithWord(bytes, from, to, SCHEME + "/");
  }

  /** The key of a range that {@link #isName}. */
  long key(byte[] bytes, int from, int to) {
    int start = bytes[from] == '/' ? from : from + SCHEME.length();
    int end = to - start > 1 && bytes[to - 1] == '/' ? to - 1 : to;
    for (int at = start; at < end; at++) {
      if (bytes[at] == '%') {
        int length = unescape(bytes, start, end);
        return KeyHash.of(canonical, 0, length);
      }
    }
    return KeyHash.of(bytes, start, end);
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
