package org.clockhand.model.spec;

/** Arithmetic on table sizes. */
public final class Sizes {
  private Sizes() {}

  /** The bits that tell {@code count} things apart, at least one. */
  public static int addressBits(long count) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(count - 1));
  }

  public static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
