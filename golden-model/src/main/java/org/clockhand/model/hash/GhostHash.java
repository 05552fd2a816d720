package org.clockhand.model.hash;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.Sizes;

/** The hash of a {@link FlagShape}, which gives a key a cell and a fingerprint that is never 0. */
public final class GhostHash {
  private final TwistedHash hash;
  private final int cells;
  private final int cellHashBits;

  public GhostHash(FlagShape shape) {
    hash = new TwistedHash(shape.linear(), shape.twist());
    cells = shape.cells();
    cellHashBits = Sizes.hashBits(cells);
  }

  public long of(long key) {
    return hash.of(key);
  }

  public int cellOf(long hashed) {
    return (int) (((hashed & Sizes.mask(cellHashBits)) * cells) >>> cellHashBits);
  }

  public char fingerprintOf(long hashed) {
    return (char) Math.max(1, hashed >>> cellHashBits);
  }
}
