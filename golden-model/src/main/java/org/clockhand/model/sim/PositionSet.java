package org.clockhand.model.sim;

/** A bit set that finds its last member in a few steps: each level marks the words in use below. */
final class PositionSet {
  private static final int WORD_BITS = 6;
  private static final int LEVELS = 6;

  private final long[][] levels = new long[LEVELS][];

  PositionSet(int positions) {
    for (int level = 0; level < LEVELS; level++) {
      positions >>>= WORD_BITS;
      levels[level] = new long[positions + 1];
    }
  }

  boolean contains(int position) {
    return (levels[0][position >>> WORD_BITS] & (1L << position)) != 0;
  }

  void add(int position) {
    for (long[] words : levels) {
      words[position >>> WORD_BITS] |= 1L << position;
      position >>>= WORD_BITS;
    }
  }

  void remove(int position) {
    for (long[] words : levels) {
      words[position >>> WORD_BITS] &= ~(1L << position);
      position >>>= WORD_BITS;
      if (words[position] != 0) {
        return;
      }
    }
  }

  /** The set must not be empty. */
  int last() {
    int position = 0;
    for (int level = LEVELS - 1; level >= 0; level--) {
      int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(levels[level][position]);
      position = (position << WORD_BITS) | bit;
    }
    return position;
  }
}
