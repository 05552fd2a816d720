package org.clockhand.model.timing.directory;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.IndexShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexCellsTest {
  /** Runs keys through a FIFO of the index's capacity, and returns whether one found no cell. */
  private static boolean overflows(IndexCells cells, int capacity, long stride) {
    cells.clear();
    IndexCells.Home home = new IndexCells.Home();
    int[] taken = new int[capacity];
    for (int i = 0; i < 3 * capacity; i++) {
      cells.locate(i * stride, home);
      int cell = cells.freeCell(home);
      if (cell == IndexCells.NONE) {
        return true;
      }
      cells.put(cell, home.key, home.fingerprint);
      if (i >= capacity) {
        cells.free(taken[i % capacity]);
      }
      taken[i % capacity] = cell;
    }
    return false;
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 64, 256, 512, 1_024, 2_000, 5_120, 8_192})
  void neverOverflowsOnStridedKeys(int capacity) {
    for (long seed = 1; seed <= 3; seed++) {
      IndexCells cells = new IndexCells(IndexShape.of(capacity, seed));
      for (int shift = 0; shift < 47; shift++) {
        for (long stride :
            new long[] {1L << shift, (1L << shift) + 1, 3L << shift, -(1L << shift)}) {
          assertThat(overflows(cells, capacity, stride)).as("stride %d", stride).isFalse();
        }
      }
    }
  }

  @Test
  void overflowsWhenAllKeysShareTheirBuckets() {
    assertThat(overflows(new IndexCells(IndexShape.of(64, 1)), 64, 0)).isTrue();
  }
}
