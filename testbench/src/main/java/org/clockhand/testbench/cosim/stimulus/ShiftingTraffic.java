package org.clockhand.testbench.cosim.stimulus;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;

/**
 * Requests made to stress an engine of one size. Phases of skewed, uniform and looping traffic over
 * few or many keys drive p and m_h to both ends, and leave hands whole laps of referenced entries.
 */
public final class ShiftingTraffic implements RequestStream {
  /** Most phases keep the cache full or nearly so, and a few drain it. */
  private static final double[] REMOVAL_SHARES = {0, 0, 0, 0.02, 0.02, 0.1, 0.3, 0.9};

  private final boolean removes;
  private final SplittableRandom random;
  private final int entries;
  private final int pool;
  private final long allOnes;
  private final long salt;
  private int first;
  private int span;
  private int shape;
  private boolean mixed;
  private double removalShare;
  private int length;
  private int step;

  private ShiftingTraffic(EngineSpec spec, long seed) {
    random = new SplittableRandom(seed);
    entries = spec.entries();
    removes = spec.removes();
    pool = 6 * entries + 4;
    allOnes = Sizes.mask(spec.keyBits());
    salt = random.nextLong();
  }

  public static Source of(EngineSpec spec, long requests, long seed) {
    return Source.of(
            "shifting traffic " + seed,
            () ->
                spec.policy().knowsChunks()
                    ? new ChunkTraffic(spec, seed)
                    : new ShiftingTraffic(spec, seed))
        .limit(requests);
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int i = 0; i < count; i++, step++) {
      if (step == length) {
        beginPhase();
      }
      int index =
          switch (shape) {
            case 0 -> random.nextInt(span);
            case 1 -> random.nextInt(1 + random.nextInt(span));
            case 2 -> step % span;
            default -> step / 2 % span;
          };
      batch.add(nextOp(), key((first + index) % pool));
    }
  }

  private Op nextOp() {
    if (removalShare > 0 && random.nextDouble() < removalShare) {
      return Op.REMOVE;
    }
    return mixed ? Op.of(random.nextInt(4)) : Op.ACCESS;
  }

  @Override
  public boolean mayRemove() {
    return removes;
  }

  private void beginPhase() {
    removalShare = removes ? REMOVAL_SHARES[random.nextInt(REMOVAL_SHARES.length)] : 0;
    first = random.nextBoolean() ? 0 : random.nextInt(pool);
    span = 1 + random.nextInt(entries * (1 + random.nextInt(4)));
    shape = random.nextInt(4);
    mixed = random.nextInt(3) == 0;
    length = 1 + random.nextInt(4 * span);
    step = 0;
  }

  /** The first two keys are 0 and all ones, which hardware might take for "none". */
  private long key(int index) {
    return (index < 2 ? -index : HashCommon.murmurHash3(salt + index)) & allOnes;
  }

  @Override
  public void close() {}
}
