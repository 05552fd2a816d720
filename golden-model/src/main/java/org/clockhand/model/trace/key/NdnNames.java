package org.clockhand.model.trace.key;

import java.util.Arrays;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.input.NumberParser;

/** Hashes NDN names so that all spellings of one name give one key, and finds their chunks. */
public final class NdnNames {
  private static final String SCHEME = "ndn:";
  private static final byte[] ROOT = {'/'};
  private static final byte[] SEGMENT = {'/', 's', 'e', 'g', '='};

  // Ways to write a chunk number. They give different names, so each is an object of its own.
  private static final int NO_CHUNK = 0;
  private static final int TYPED = 1;
  private static final int MARKED = 2;

  private final NumberParser numbers = new NumberParser();
  private byte[] canonical = new byte[256];
  private int spelling;
  private long chunk;
  private boolean marked;
  private boolean rewritten;

  public static boolean isName(byte[] bytes, int from, int to) {
    return (from < to && bytes[from] == '/') || Bytes.startsWithWord(bytes, from, to, SCHEME + "/");
  }

  /** The hash of a range that {@link #isName}; if {@code split}, without its chunk number. */
  public long hash(byte[] bytes, int from, int to, boolean split) {
    int start = pathStart(bytes, from, to);
    marked = start > from;
    if (start == to) {
      return hashPath(ROOT, 0, ROOT.length, split, false, false);
    }
    boolean escaped = false;
    boolean typed = false;
    for (int at = start; at < to; at++) {
      byte b = bytes[at];
      if (b == '%') {
        escaped = true;
      } else if (b == '=' || b == '?') {
        typed = true;
        if (NdnSpellings.mayBeRare(bytes, start, at, to)) {
          byte[] usual = NdnSpellings.usual(bytes, start, to);
          marked |= !Arrays.equals(usual, 0, usual.length, bytes, start, to);
          return hashPath(usual, 0, usual.length, split, true, true);
        }
      }
    }
    return hashPath(bytes, start, to, split, escaped, escaped || typed);
  }

  /**
   * Whether the last name had what only NDN writes: a scheme, a chunk, types or Interest fields.
   */
  boolean isMarked() {
    return marked;
  }

  /** False if the last name was hashed as it is written. */
  boolean isRewritten() {
    return rewritten;
  }

  /** Skips the scheme and its authority. Without a scheme, two slashes may start a web path. */
  private static int pathStart(byte[] bytes, int from, int to) {
    if (bytes[from] == '/') {
      return from;
    }
    int start = from + SCHEME.length();
    if (Bytes.startsWithWord(bytes, start, to, "//")) {
      start += 2;
      while (start < to && bytes[start] != '/') {
        start++;
      }
    }
    return start;
  }

  private long hashPath(
      byte[] bytes, int start, int to, boolean split, boolean escaped, boolean mayHaveChunk) {
    int end = to - start > 1 && bytes[to - 1] == '/' ? to - 1 : to;
    spelling = NO_CHUNK;
    if (mayHaveChunk) {
      int slash = end - 1;
      while (bytes[slash] != '/') {
        slash--;
      }
      findChunk(unescape(bytes, slash, end));
      marked |= hasChunk();
      spelling = split ? spelling : NO_CHUNK;
      end = hasChunk() ? slash : end;
    }
    rewritten = marked || escaped || end < to;
    int length = escaped ? unescape(bytes, start, end) : 0;
    long hash = escaped ? KeyHash.of(canonical, 0, length) : KeyHash.of(bytes, start, end);
    return hasChunk() ? KeyHash.mix(hash + spelling) : hash;
  }

  /** Whether the last name that was hashed ends in a chunk number. */
  public boolean hasChunk() {
    return spelling != NO_CHUNK;
  }

  /** That number, or else 0. */
  public long chunk() {
    return hasChunk() ? chunk : 0;
  }

  /** Looks at the last component, which is in {@code canonical} with its slash. */
  private void findChunk(int length) {
    if (length > 1 && canonical[1] == 0) {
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
    for (int at = 2; at < length; at++, bytes++) {
      at += canonical[at] == '%' ? 1 : 0;
      number = number << Byte.SIZE | (canonical[at] & 0xff);
    }
    if (bytes <= Long.BYTES) {
      spelling = bytes == Tlv.integerBytes(number) ? MARKED : MARKED + 1 + bytes;
      chunk = number;
    }
  }

  /**
   * Decodes every escape. An escaped '/' or '=' is data, not syntax, so it keeps a '%' before it,
   * as does '%' itself.
   */
  private int unescape(byte[] bytes, int from, int to) {
    canonical = canonical.length < 2 * (to - from) ? new byte[4 * (to - from)] : canonical;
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
