package org.clockhand.model.spec;

/**
 * The dimensions and hash constants of a key index: two tables of {@code buckets} buckets, each of
 * {@code ways} cells.
 *
 * <p>A key passes through {@code mix}, whose low bits are its fingerprint. Bit i of that value is
 * then XORed with the AND of bits i + 1 and i + 2, cyclically, since any purely linear hash sends
 * some strided keys to few buckets. {@code spread} turns the result into one number per table,
 * which {@link Sizes#hashBits} scales to a bucket.
 */
public record IndexShape(int ways, int buckets, HashMatrix mix, HashMatrix spread) {
  public static final int TABLES = 2;
  public static final int FINGERPRINT_BITS = 15;

  private static final int NARROW_WAYS = 4;
  private static final int WIDE_WAYS = 8;
  private static final int MOST_NARROW_KEYS = 512;

  /** The index that holds {@code keys} keys, and one more while a victim makes way. */
  public static IndexShape of(int keys, long seed) {
    // Block RAM is short of width in a small design and short of bits in a large one. Narrow
    // buckets are safe from overflow when a quarter full, wide ones when half full.
    boolean narrow = keys <= MOST_NARROW_KEYS;
    int buckets;
    if (keys < TABLES * WIDE_WAYS) {
      // Two buckets hold all the keys, so it cannot overflow.
      narrow = keys < TABLES * NARROW_WAYS;
      buckets = 2;
    } else if (narrow) {
      buckets = Math.max(32, Integer.highestOneBit(keys - 1));
    } else {
      buckets = Math.max(128, roundUpToFourBits(Sizes.ceilDiv(keys, WIDE_WAYS)));
    }
    int mixBits = Math.max(24, Sizes.addressBits(keys) + FINGERPRINT_BITS);
    return new IndexShape(
        narrow ? NARROW_WAYS : WIDE_WAYS,
        buckets,
        HashMatrix.random(seed, 1, mixBits),
        HashMatrix.random(seed, 2, TABLES * Sizes.hashBits(buckets)));
  }

  // Scaling a hash by such a number takes three adders at most.
  private static int roundUpToFourBits(int number) {
    int step = Math.max(1, Integer.highestOneBit(number) >> 3);
    return Sizes.ceilDiv(number, step) * step;
  }
}
