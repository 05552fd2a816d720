package org.clockhand.model.hash;

import org.clockhand.model.spec.HashMatrix;
import org.clockhand.model.spec.Sizes;

/** Evaluates a {@link HashMatrix} with one table look-up per input byte. */
public final class LinearHash {
  private final long[] byByte;

  public LinearHash(HashMatrix matrix) {
    this(matrix, Long.SIZE);
  }

  /** For inputs of at most so many bits, which take fewer look-ups. */
  LinearHash(HashMatrix matrix, int inputBits) {
    byByte = new long[Sizes.ceilDiv(inputBits, Byte.SIZE) << 8];
    for (int i = 0; i < byByte.length; i++) {
      long input = (long) (i & 0xff) << (8 * (i >> 8));
      for (int bit = 0; bit < matrix.outputBits(); bit++) {
        byByte[i] |= (Long.bitCount(input & matrix.rows().get(bit)) & 1L) << bit;
      }
    }
  }

  public long of(long input) {
    long hash = 0;
    for (int i = 0; i < byByte.length >> 8; i++) {
      hash ^= byByte[(i << 8) | ((int) (input >>> (8 * i)) & 0xff)];
    }
    return hash;
  }
}
