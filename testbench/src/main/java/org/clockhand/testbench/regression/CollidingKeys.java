package org.clockhand.testbench.regression;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.clockhand.model.hash.IndexHasher;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.directory.IndexCells;
import org.clockhand.model.trace.Source;

/** Finds keys that an attacker who knows the seed would send. */
public final class CollidingKeys {
  private CollidingKeys() {}

  /** Accesses to twins, to keys that overfill their buckets, and to others, of 32 bits. */
  public static Source traffic(int indexKeys, long seed) {
    IndexShape shape = IndexShape.of(indexKeys, seed);
    SplittableRandom random = new SplittableRandom(1);
    long[] pool =
        Stream.of(
                find(shape, 3, true),
                find(shape, shape.columns() + 22, false),
                identical(shape, 9),
                random.longs(130, 0, 1L << 32).toArray())
            .flatMapToLong(LongStream::of)
            .toArray();
    return Source.of(random.ints(40_000, 0, pool.length).mapToLong(i -> pool[i]).toArray());
  }

  /** Keys with all of key 0's hash. */
  private static long[] identical(IndexShape shape, int count) {
    IndexHasher hash = new IndexHasher(shape.hash());
    return lookalikes(shape)
        .filter(key -> hash.signatureOf(key) == hash.signatureOf(0))
        .limit(count)
        .toArray();
  }

  /** Keys that share all their buckets with key 0 or, as twins, its first and its fingerprint. */
  public static long[] find(IndexShape shape, int count, boolean twins) {
    IndexCells cells = new IndexCells(shape);
    IndexCells.Home wanted = new IndexCells.Home();
    IndexCells.Home home = new IndexCells.Home();
    cells.locate(0, wanted);
    return lookalikes(shape)
        .filter(
            key -> {
              cells.locate(key, home);
              return twins
                  ? home.buckets[0] == wanted.buckets[0] && home.fingerprint == wanted.fingerprint
                  : Arrays.equals(home.buckets, wanted.buckets);
            })
        .limit(count)
        .toArray();
  }

  /** Keys whose first bucket has the low bits of key 0's. A key's own low bits can set those. */
  private static LongStream lookalikes(IndexShape shape) {
    IndexHasher hash = new IndexHasher(shape.hash());
    int lowBits = shape.hash().lowBits();
    int[] bucket = new int[1];
    return LongStream.iterate(0, key -> key + (1L << lowBits))
        .map(
            key -> {
              hash.locate(key, bucket);
              return key | (bucket[0] & Sizes.mask(lowBits));
            });
  }
}
