package org.clockhand.model.timing.part;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;

/** The choices of an owner that has no use for keys but to vary its requests by them. */
public final class KeyedRandom {
  private long state;

  public KeyedRandom(long seed) {
    state = seed;
  }

  /** A generator that depends on the seed and on all keys so far. */
  public SplittableRandom after(long key) {
    state = HashCommon.murmurHash3(state + 1) ^ key;
    return new SplittableRandom(state);
  }
}
