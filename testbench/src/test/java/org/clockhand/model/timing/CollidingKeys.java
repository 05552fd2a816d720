package org.clockhand.model.timing;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.trace.Source;

/** Finds keys that an attacker who knows the seed would send. */
public final class CollidingKeys {
  private CollidingKeys() {}

  /** Accesses to twins, to keys that overfill two buckets, and to others, of 32 bits. */
  public static Source traffic(int indexKeys, long seed) {
    IndexShape shape = IndexShape.of(indexKeys, seed);
    SplittableRandom random = new SplittableRandom(1);
    long[] pool =
        LongStream.concat(
                LongStream.concat(
                    LongStream.of(find(shape, 7, true)), LongStream.of(find(shape, 30, false))),
                random.longs(130, 0, 1L << 32))
            .toArray();
    return Source.of(random.ints(40_000, 0, pool.length).mapToLong(i -> pool[i]).toArray());
  }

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
