package org.clockhand.model.spec;

/**
 * The dimensions and hash constants of CUSH's two ghost tables, each of {@code cells} cells.
 *
 * <p>Bit i of a key's hash is bit i of {@code linear}, XORed with the AND of bits i and i + 1 of
 * {@code twist}; without that term, consecutive keys would collide far less, or far more, than by
 * chance. The low {@link Sizes#hashBits} bits are scaled to a cell. The {@code cellBits} above them
 * are the fingerprint, with 1 standing in for 0, which marks an empty cell.
 */
public record FlagShape(int cells, int cellBits, HashMatrix linear, HashMatrix twist) {
  /** A block RAM at its widest has so many words, so fewer would save nothing. */
  private static final int SHALLOW_WORDS = 512;

  /** The tables of the paper's CUSH-ht{@code b}(x{@code k}). */
  public static FlagShape of(int entries, int k, int b, long seed) {
    long cells = ((long) k * entries + 1) / 2;
    if (cells > 1 << 29) {
      throw new InputException(
          "k=%d at %d entries makes ghost tables of more than 2^29 cells. Lower k or the entries."
              .formatted(k, entries));
    }
    return withCells((int) cells, b, seed);
  }

  static FlagShape withCells(int cells, int b, long seed) {
    int bits = Sizes.hashBits(cells) + b;
    return new FlagShape(
        cells, b, HashMatrix.random(seed, 3, bits), HashMatrix.random(seed, 4, bits + 1));
  }

  public static FlagShape of(PolicySpec policy, int entries, long seed) {
    return of(entries, policy.options().integer("k"), policy.options().integer("b"), seed);
  }

  public static FlagShape of(EngineSpec spec) {
    return of(spec.policy(), spec.entries(), spec.seed());
  }

  /** The width of a key's hash. */
  public int hashBits() {
    return linear.outputBits();
  }

  /**
   * The cells in one RAM word, a power of two. Each word also holds an epoch as wide as its
   * address, so a deep table gets words so wide that this adds an eighth at most.
   */
  public int cellsPerWord() {
    int count =
        Math.min(Integer.highestOneBit(Sizes.WORD / cellBits), 1 << Sizes.addressBits(cells));
    while (cells / count > SHALLOW_WORDS
        && 8 * Sizes.addressBits(Sizes.ceilDiv(cells, count)) > count * cellBits) {
      count *= 2;
    }
    return count;
  }

  public int words() {
    return Sizes.ceilDiv(cells, cellsPerWord());
  }
}
