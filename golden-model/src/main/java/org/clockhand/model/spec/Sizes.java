package org.clockhand.model.spec;

/** Arithmetic on table sizes. */
public final class Sizes {
  /** The entries whose reference bits share a RAM word, which a hand passes at once. */
  public static final int WORD = 32;

  /** The entries among which CUSH's hot hand can find its stop in one cycle. */
  public static final int GROUP = 8;

  private Sizes() {}

  /** The bits that tell {@code count} things apart, at least one. */
  public static int addressBits(long count) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(count - 1));
  }

  /**
   * The hash bits h that pick one of {@code range} places, as (h × range) >> bits. Spare bits keep
   * the choice even when the range is no power of two.
   */
  public static int hashBits(long range) {
    return addressBits(range) + (Long.bitCount(range) == 1 ? 0 : 6);
  }

  public static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
