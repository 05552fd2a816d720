package org.clockhand.testbench.regression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.timing.directory.IndexCells;
import org.clockhand.model.trace.Source;

/** Finds keys that an attacker who knows the seed would send. */
public final class CollidingKeys {
  private CollidingKeys() {}

  /** Accesses to twins, to keys that overfill two buckets, and to others, of 32 bits. */
  public static Source traffic(int indexKeys, long seed) {
    IndexShape shape = IndexShape.of(indexKeys, seed);
    SplittableRandom random = new SplittableRandom(1);
    long[] pool =
        Stream.of(
                find(shape, 3, true),
                find(shape, 30, false),
                identical(shape, 9),
                random.longs(130, 0, 1L << 32).toArray())
            .flatMapToLong(LongStream::of)
            .toArray();
    return Source.of(random.ints(40_000, 0, pool.length).mapToLong(i -> pool[i]).toArray());
  }

  /** Keys with all of key 0's hash. It is linear, so the XOR of two that collide is one. */
  private static long[] identical(IndexShape shape, int count) {
    Map<List<Integer>, Long> seen = new HashMap<>();
    return new SplittableRandom(2)
        .longs(0, 1L << 32)
        .map(key -> key ^ seen.computeIfAbsent(mix(shape, key), unseen -> key))
        .filter(key -> key != 0)
        .distinct()
        .limit(count)
        .toArray();
  }

  private static List<Integer> mix(IndexShape shape, long key) {
    return shape.mix().rows().stream().map(row -> Long.bitCount(row & key) & 1).toList();
  }

  /** Keys that share both buckets with key 0 or, as twins, its left bucket and fingerprint. */
  public static long[] find(IndexShape shape, int count, boolean twins) {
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
