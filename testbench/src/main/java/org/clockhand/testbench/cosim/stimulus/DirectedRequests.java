package org.clockhand.testbench.cosim.stimulus;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.Source;

/** Requests that are sure to reach, at any size, what random ones reach only by luck. */
final class DirectedRequests {
  private final EngineSpec spec;
  private final SplittableRandom random;
  private final long salt;
  private final List<Op> allOps;

  /** The bits that are not a chunk's number. An object's first chunk can always be stored. */
  private final long objectBits;

  private final List<Op> ops = new ArrayList<>();
  private final LongArrayList keys = new LongArrayList();
  private int keysStored;

  DirectedRequests(EngineSpec spec, long seed) {
    this.spec = spec;
    random = new SplittableRandom(seed);
    salt = random.nextLong();
    allOps = List.of(Op.values()).stream().filter(op -> op != Op.REMOVE || spec.removes()).toList();
    objectBits = Sizes.mask(spec.keyBits()) & ~spec.chunkLayout().maxChunk();
  }

  Source source() {
    return Source.of(ops.toArray(Op[]::new), keys.toLongArray());
  }

  /** For each bit of a key, two keys that differ in just that one. */
  DirectedRequests everyKeyBit() {
    for (int bit = 0; bit < spec.keyBits(); bit++) {
      long key = anyKey();
      tellApart(key, key ^ (1L << bit));
    }
    return this;
  }

  /** Keys that share a fingerprint and a bucket, so that only the whole key tells them apart. */
  DirectedRequests twins() {
    if (spec.hashesKeys() && spec.index() == Index.RAM) {
      int chunkBits = spec.chunkLayout().bits();
      int bits = spec.keyBits() - chunkBits;
      var lookalikes = new Lookalikes(index(), bits);
      for (int firstBit = 0; firstBit < bits; firstBit += Byte.SIZE) {
        long key = anyKey();
        lookalikes
            .twinOf(key >>> chunkBits, firstBit)
            .ifPresent(twin -> tellApart(key, twin << chunkBits));
        for (long flips : lookalikes.unseenFlips(firstBit).stream().limit(2).toList()) {
          long other = anyKey();
          tellApart(other, other ^ (flips << chunkBits));
        }
      }
    }
    return this;
  }

  /** More keys of the same buckets than those can hold, so that some stores are refused. */
  DirectedRequests crowd() {
    if (spec.hashesKeys()) {
      int chunkBits = spec.chunkLayout().bits();
      LongArrayList crowd = LongArrayList.of(anyKey());
      for (long flips : new Lookalikes(index(), spec.keyBits() - chunkBits).unseenFlips(0)) {
        if (crowd.size() <= index().columns()) {
          crowd.clone().forEach((long key) -> crowd.add(key ^ (flips << chunkBits)));
        }
      }
      crowd.forEach((long key) -> add(Op.ACCESS, key));
      for (int i = 0; i < 8 * crowd.size(); i++) {
        add(anyOp(), crowd.getLong(random.nextInt(crowd.size())));
      }
    }
    return this;
  }

  /** Stores so many new keys, and uses some of them again. */
  DirectedRequests fill(int count) {
    for (int i = 0; i < count; i++) {
      add(Op.ACCESS, key(keysStored++));
      if (random.nextInt(8) == 0) {
        add(Op.ACCESS, key(random.nextInt(keysStored)));
      }
    }
    return this;
  }

  /** Every operation: on new keys, on the latest ones, and on those that may just have left. */
  DirectedRequests churn(int requests) {
    for (int i = 0; i < requests; i++) {
      int age =
          switch (random.nextInt(4)) {
            case 0 -> random.nextInt(8);
            case 1 -> random.nextInt(2 * spec.entries());
            case 2 -> spec.entries() + random.nextInt(Math.min(spec.entries(), 1 + i / 8));
            default -> -1;
          };
      if (age < 0 || age >= keysStored) {
        add(random.nextBoolean() ? Op.ACCESS : Op.INSERT, key(keysStored++));
      } else {
        add(anyOp(), key(keysStored - 1 - age));
      }
    }
    return this;
  }

  private void tellApart(long one, long other) {
    add(Op.INSERT, one);
    add(Op.PROBE, other);
    add(Op.ACCESS, other);
    for (int i = 0; i < 3; i++) {
      add(anyOp(), one);
      add(anyOp(), other);
    }
  }

  private IndexShape index() {
    int indexed = spec.indexedKeys();
    return IndexShape.of(indexed, spec.seed());
  }

  /** The first two are 0 and all ones, which hardware might take for "none". */
  private long key(int number) {
    return (number < 2 ? -number : HashCommon.murmurHash3(salt + number)) & objectBits;
  }

  private long anyKey() {
    return random.nextLong() & objectBits;
  }

  private Op anyOp() {
    return allOps.get(random.nextInt(allOps.size()));
  }

  private void add(Op op, long key) {
    ops.add(op);
    keys.add(key);
  }
}
