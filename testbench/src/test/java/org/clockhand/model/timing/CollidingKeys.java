package org.clockhand.model.timing;

import java.util.stream.LongStream;
import org.clockhand.model.spec.IndexShape;

/** Finds keys that an attacker who knows the seed would send. */
final class CollidingKeys {
  private CollidingKeys() {}

  /** Keys that share both buckets with key 0 or, as twins, its left bucket and fingerprint. */
  static long[] find(IndexShape shape, int count, boolean twins) {
    IndexCells cells = new IndexCells(shape);
    IndexCells.Home wanted = new IndexCells.Home();
    IndexCells.Home home = new IndexCells.Home();
    cells.locate(0, wanted);
    return LongStream.iterate(0, key -> key + 1)
        .filter(
            key -> {
              cells.locate(key, home);
              return home.left == wanted.left
                  && (twins ? home.tag == wanted.tag : home.right == wanted.right);
            })
        .limit(count)
        .toArray();
  }
}
