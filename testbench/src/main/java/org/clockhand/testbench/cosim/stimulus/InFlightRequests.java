package org.clockhand.testbench.cosim.stimulus;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.hash.BucketHash;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.UntimedModel;
import org.clockhand.model.trace.Source;

/**
 * Requests that aim at what an index behind AXI4 has under way: keys that were just asked for,
 * stored, moved or evicted, and others of their buckets. It follows the model to learn the victims.
 * No bucket gets more keys than it has cells, so no store may be refused.
 */
public final class InFlightRequests {
  /** A little more than a look-up can be sent ahead by. */
  private static final int REACH = AxiIndexShape.LOOK_UPS + 16;

  private static final int TWIN_TRIES = 1 << 17;

  /** A run of swaps of so many entries overruns any log. */
  private static final int MOST_SWEPT = 600;

  private static final int REQUESTS_PER_STAY = 600;

  private final EngineSpec spec;
  private final SplittableRandom random;
  private final BucketHash hash;
  private final UntimedModel model;
  private final Pins response = new Pins();
  private final List<Op> allOps;
  private final Map<Integer, LongArrayList> byBucket = new HashMap<>();
  private final LongArrayList pool = new LongArrayList();
  private final LongArrayList victims = new LongArrayList();
  private final List<Op> ops = new ArrayList<>();
  private final LongArrayList keys = new LongArrayList();
  private int nextOfPool;

  private InFlightRequests(EngineSpec spec, long seed) {
    this.spec = spec;
    random = new SplittableRandom(seed);
    hash = new BucketHash(AxiIndexShape.of(spec));
    model = new UntimedModel(spec);
    allOps = Stream.of(Op.values()).filter(op -> op != Op.REMOVE || spec.removes()).toList();
  }

  /** Fills the cache, and then makes about so many more. */
  public static Source of(EngineSpec spec, int count, long seed) {
    var requests = new InFlightRequests(spec, seed);
    requests.choosePool();
    requests.sweep();
    for (int end = requests.keys.size() + count; requests.keys.size() < end; ) {
      requests.aim();
    }
    for (int stay = 0; stay < count / REQUESTS_PER_STAY; stay++) {
      requests.stayInOneBucket();
    }
    return Source.of(requests.ops.toArray(Op[]::new), requests.keys.toLongArray());
  }

  /** More keys than entries and ghosts together. Those of one bucket tend to follow each other. */
  private void choosePool() {
    for (int firstBit = 0; firstBit < spec.keyBits(); firstBit += Byte.SIZE) {
      addTwins(firstBit);
    }
    for (int tries = 3 * spec.entries() + REACH; tries > 0; tries--) {
      long key = anyKey();
      addToPool(key);
      int others = random.nextInt(64) == 0 ? AxiIndexShape.WAYS : random.nextInt(8) == 0 ? 2 : 0;
      for (; others > 0; others--) {
        addToPool(hash.movedTo(hash.bucketOf(key), anyKey()));
      }
    }
  }

  /** Two keys of one bucket that differ only in this byte. A large index may yield none. */
  private void addTwins(int firstBit) {
    for (int tries = 0; tries < TWIN_TRIES; tries++) {
      long key = anyKey();
      long twin =
          (key ^ (random.nextLong(1, 1 << Byte.SIZE) << firstBit)) & Sizes.mask(spec.keyBits());
      if (twin != key && hash.bucketOf(twin) == hash.bucketOf(key)) {
        addToPool(key);
        addToPool(twin);
        return;
      }
    }
  }

  private void addToPool(long anyWidth) {
    long key = anyWidth & Sizes.mask(spec.keyBits());
    LongArrayList bucket = byBucket.computeIfAbsent(hash.bucketOf(key), any -> new LongArrayList());
    if (bucket.size() < AxiIndexShape.WAYS && !bucket.contains(key)) {
      bucket.add(key);
      pool.add(key);
    }
  }

  /**
   * Fills the cache, and uses the oldest entries again. So the next store passes or swaps them all,
   * while the look-ups of those that move first are under way.
   */
  private void sweep() {
    for (int i = 0; i < spec.entries(); i++) {
      add(Op.ACCESS, nextKey());
    }
    int used = Math.min(spec.entries(), MOST_SWEPT);
    IntStream.range(0, used).forEach(i -> add(Op.LOOKUP, keys.getLong(i)));
    add(Op.ACCESS, nextKey());
    for (int i = 0; i < Math.min(used, REACH); i++) {
      add(Op.LOOKUP, keys.getLong(random.nextBoolean() ? i : spec.entries() - 1 - i));
    }
  }

  private void aim() {
    switch (random.nextInt(8)) {
      case 0 -> add(anyOp(), keys.getLong(keys.size() - 1));
      case 1 -> add(anyOp(), recent(keys));
      case 2 -> add(anyOp(), recent(victims.isEmpty() ? keys : victims));
      case 3 -> add(anyOp(), anyOf(requireNonNull(byBucket.get(hash.bucketOf(recent(keys))))));
      case 4 -> add(anyOp(), anyOf(pool));
      case 5 -> add(Op.ACCESS, anyOf(victims.isEmpty() ? keys : victims));
      default -> add(Op.ACCESS, nextKey());
    }
  }

  /** So long that its look-ups meet its writes in the memory, and so read garbage. */
  private void stayInOneBucket() {
    int bucket = hash.bucketOf(anyOf(pool));
    for (int more = random.nextInt(2, AxiIndexShape.WAYS / 2); more > 0; more--) {
      addToPool(hash.movedTo(bucket, anyKey()));
    }
    LongArrayList some = requireNonNull(byBucket.get(bucket));
    for (int i = 0; i < 4 * REACH; i++) {
      int which = random.nextInt(some.size());
      // The first two stay, so that no logged write of their own can mend a wrong look-up.
      boolean removes = spec.removes() && which >= 2 && random.nextBoolean();
      add(removes ? Op.REMOVE : Op.ACCESS, some.getLong(which));
    }
  }

  private void add(Op op, long key) {
    ops.add(op);
    keys.add(key);
    model.answer(op, key, 0, false, response);
    if (response.rspEvicted) {
      victims.add(response.rspEvictedKey);
    }
  }

  /** One of the last, and most often of the very last. */
  private long recent(LongArrayList history) {
    int age = random.nextInt(1 + random.nextInt(Math.min(REACH, history.size())));
    return history.getLong(history.size() - 1 - age);
  }

  private long nextKey() {
    return pool.getLong(nextOfPool++ % pool.size());
  }

  private long anyOf(LongArrayList some) {
    return some.getLong(random.nextInt(some.size()));
  }

  private long anyKey() {
    return random.nextLong() & Sizes.mask(spec.keyBits());
  }

  private Op anyOp() {
    return allOps.get(random.nextInt(allOps.size()));
  }
}
