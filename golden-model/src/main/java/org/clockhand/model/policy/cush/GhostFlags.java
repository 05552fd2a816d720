package org.clockhand.model.policy.cush;

import org.clockhand.model.hash.GhostHash;
import org.clockhand.model.spec.FlagShape;

/** CUSH's two switching hash tables. They hold no keys, so they can be wrong both ways. */
public final class GhostFlags {
  private static final int CELLS_PER_LISTED = 16;

  private final GhostHash hash;
  // The two tables' cells alternate, so that a look-up costs one cache miss.
  private final char[] cells;
  // Tables can switch on every hit, so each lists its cells in use, until a pass is as cheap.
  private final int[][] inUse;
  private final int[] inUseCounts = new int[2];
  private int current;

  public GhostFlags(FlagShape shape) {
    hash = new GhostHash(shape);
    cells = new char[2 * shape.cells()];
    inUse = new int[2][shape.cells() / CELLS_PER_LISTED];
  }

  public boolean contains(long key) {
    long hashed = hash.of(key);
    int cell = 2 * hash.cellOf(hashed);
    char fingerprint = hash.fingerprintOf(hashed);
    return cells[cell] == fingerprint || cells[cell + 1] == fingerprint;
  }

  /** Records a key in the current table, over whatever its cell held. */
  public void add(long key) {
    long hashed = hash.of(key);
    int cell = 2 * hash.cellOf(hashed) + current;
    if (cells[cell] == 0 && inUseCounts[current]++ < inUse[current].length) {
      inUse[current][inUseCounts[current] - 1] = cell;
    }
    cells[cell] = hash.fingerprintOf(hashed);
  }

  /** Clears the other table and makes it the current one. */
  public void switchTables() {
    current ^= 1;
    if (inUseCounts[current] <= inUse[current].length) {
      for (int i = 0; i < inUseCounts[current]; i++) {
        cells[inUse[current][i]] = 0;
      }
    } else {
      for (int cell = current; cell < cells.length; cell += 2) {
        cells[cell] = 0;
      }
    }
    inUseCounts[current] = 0;
  }
}
