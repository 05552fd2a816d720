package org.clockhand.model.timing.core;

import org.clockhand.model.spec.Sizes;

/** How a hand's path falls on the RAM words that hold its bits. */
public final class HandPath {
  private HandPath() {}

  /** How often a hand enters a word while it visits {@code count} places of a ring from start. */
  public static int wordsEntered(int start, int count, int ringSize) {
    return wordsEntered(start, count, ringSize, Sizes.WORD);
  }

  /** The same, for words of {@code width} places. */
  public static int wordsEntered(int start, int count, int ringSize, int width) {
    int last = start + count - 1;
    int laps = last < ringSize ? 0 : last / ringSize;
    return laps * Sizes.ceilDiv(ringSize, width) + (last - laps * ringSize) / width - start / width;
  }
}
