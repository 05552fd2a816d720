package org.clockhand.model.trace.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.clockhand.model.io.Bytes;

/** The hash that turns names into keys. Hit counts depend on it, so it never changes. */
public final class KeyHash {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private KeyHash() {}

  /** SplitMix64's output function, a bijection. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** The hash of two values in this order. */
  public static long pair(long first, long second) {
    return mix(mix(first + GOLDEN_RATIO) ^ second);
  }

  public static long of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return of(bytes, 0, bytes.length);
  }

  public static long of(byte[] bytes, int from, int to) {
    long hash = mix((to - from + 1) * GOLDEN_RATIO);
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ Bytes.littleEndianLong(bytes, at));
    }
    long tail = 0;
    for (int shift = 0; at < to; at++, shift += Byte.SIZE) {
      tail |= (bytes[at] & 0xffL) << shift;
    }
    return mix(hash ^ tail);
  }
}
