package org.clockhand.testbench.regression;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.clockhand.model.hash.BucketHash;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;

/** Fills one bucket of an index behind AXI4, and then tries to store one more key in it. */
final class FullBucket {
  private static final int WAYS = AxiIndexShape.WAYS;
  private static final int REMOVED = 3;

  private final AxiIndexShape shape;
  private final BucketHash hash;
  private final List<Op> ops = new ArrayList<>();
  private final LongArrayList keys = new LongArrayList();

  private FullBucket(EngineSpec spec) {
    shape = AxiIndexShape.of(spec);
    hash = new BucketHash(shape);
  }

  /** For an engine with more entries than a bucket has cells. */
  static Source requests(EngineSpec spec) {
    var bucket = new FullBucket(spec);
    int others = spec.entries() - WAYS;
    // These are used twice, so that CAR's first victim is a key of the bucket, and becomes a ghost.
    for (int i = 0; i < 2 * others; i++) {
      bucket.add(Op.ACCESS, bucket.elsewhere(i / 2));
    }
    long[] residents = LongStream.range(0, WAYS).map(bucket::inside).toArray();
    long outsider = bucket.inside(WAYS);
    bucket.add(Op.ACCESS, residents);
    bucket.add(Op.ACCESS, outsider);
    bucket.add(Op.PROBE, residents);
    bucket.add(Op.INSERT, outsider);
    if (spec.removes()) {
      long removed = residents[REMOVED];
      bucket.add(Op.REMOVE, removed);
      bucket.add(Op.ACCESS, outsider, removed);
      residents[REMOVED] = outsider;
      outsider = removed;
    }
    bucket.add(Op.ACCESS, bucket.elsewhere(others), outsider);
    bucket.add(Op.ACCESS, residents);
    return Source.of(bucket.ops.toArray(Op[]::new), bucket.keys.toLongArray());
  }

  private void add(Op op, long... some) {
    for (long key : some) {
      ops.add(op);
      keys.add(key);
    }
  }

  private long inside(long number) {
    return hash.movedTo(0, number << shape.bucketBits());
  }

  private long elsewhere(int number) {
    int buckets = shape.buckets() - 1;
    return hash.movedTo(1 + number % buckets, (long) (number / buckets) << shape.bucketBits());
  }
}
