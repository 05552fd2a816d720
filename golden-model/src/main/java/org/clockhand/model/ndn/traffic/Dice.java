package org.clockhand.model.ndn.traffic;

import java.util.SplittableRandom;

/** The draws that hostile traffic is made of. */
public record Dice(SplittableRandom random) {
  public boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Both ends are included. */
  public int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** From 0 to {@code most}, with each order of magnitude about as likely. */
  public int skewed(int most) {
    int bits = between(1, Integer.SIZE - Integer.numberOfLeadingZeros(most | 1));
    return between(0, Math.min(most, (1 << bits) - 1));
  }

  public long oneOf(long... choices) {
    return choices[below(choices.length)];
  }

  public long bits() {
    return random.nextLong();
  }

  /** Random bytes; or at times just those that a parser out of step would take for elements. */
  public byte[] noise(int length) {
    byte[] bytes = Elements.noise(length, random);
    if (oneIn(4)) {
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) oneOf(0, 0, 1, 2, 5, 6, 7, 8, 18, 20, 25, 80, 98, 100, 253, 254, 255);
      }
    }
    return bytes;
  }
}
