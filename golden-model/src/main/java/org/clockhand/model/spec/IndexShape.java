package org.clockhand.model.spec;

/**
 * The dimensions of a key index: tables of {@code buckets} buckets, each of {@code ways} cells. A
 * column is one way of one table, and its number is way × tables + table.
 *
 * @param isDense whether it is built for size. Smaller indexes are built for speed
 */
public record IndexShape(
    int tables, int ways, int buckets, int fingerprintBits, boolean isDense, IndexHashShape hash) {
  private static final int MOST_NARROW_KEYS = 512;
  private static final int MOST_SPARSE_KEYS = 4096;

  /** The index that holds {@code keys} keys, and a few more while victims make way. */
  public static IndexShape of(int keys, long seed) {
    if (keys < 16) {
      // A bucket of each table holds all the keys, so it cannot overflow.
      return of(2, keys < 8 ? 4 : 8, 2, 8, false, seed);
    }
    // Block RAM is short of width in a small design and short of bits in a large one. The more
    // cells a key may choose from, the fuller the tables can be: a quarter, a half, four fifths.
    if (keys <= MOST_NARROW_KEYS) {
      return of(2, 4, Math.max(32, Integer.highestOneBit(keys - 1)), 8, false, seed);
    }
    return keys <= MOST_SPARSE_KEYS
        ? of(2, 8, Math.max(128, roundUpToFourBits(Sizes.ceilDiv(keys, 8))), 10, false, seed)
        : of(4, 10, roundUpToFourBits(Sizes.ceilDiv(keys, 32)), 9, true, seed);
  }

  private static IndexShape of(
      int tables, int ways, int buckets, int fingerprintBits, boolean isDense, long seed) {
    var hash = IndexHashShape.of(tables, buckets, fingerprintBits, isDense ? 4 : 8, seed);
    return new IndexShape(tables, ways, buckets, fingerprintBits, isDense, hash);
  }

  // Scaling a hash by such a number takes three adders at most.
  private static int roundUpToFourBits(int number) {
    int step = Math.max(1, Integer.highestOneBit(number) >> 3);
    return Sizes.ceilDiv(number, step) * step;
  }

  public int columns() {
    return tables * ways;
  }

  /**
   * The banks of the RAMs that hold keys by position. A look-up and an eviction can read in one
   * cycle if they need different banks. A store among ghosts holds the look-ups up anyway.
   */
  public int banks(CoreShape core) {
    int banks = (isDense ? 8 : 2) / (core.ghostKeys() ? 2 : 1);
    return core.entries() > banks ? banks : 1;
  }

  /** The low bits of a key that are not stored, since its bucket tells them. */
  public int impliedBits(int keyBits) {
    return isDense && keyBits > hash.lowBits() ? hash.lowBits() : 0;
  }
}
