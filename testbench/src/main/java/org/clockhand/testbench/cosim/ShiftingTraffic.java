package org.clockhand.testbench.cosim;

import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;

/**
 * Requests made to stress an engine of one size. Phases of skewed, uniform and looping traffic over
 * few or many keys drive p and m_h to both ends, and leave hands whole laps of referenced entries.
 */
public final class ShiftingTraffic {
  private final SplittableRandom random;
  private final long[] pool;
  private final int entries;
  private final Op[] ops;
  private final long[] keys;
  private int done;

  private ShiftingTraffic(EngineSpec spec, int requests, long seed) {
    random = new SplittableRandom(seed);
    entries = spec.entries();
    long allOnes = -1L >>> (Long.SIZE - spec.keyBits());
    pool = random.longs(6L * entries + 4).map(key -> key & allOnes).toArray();
    pool[0] = 0;
    pool[1] = allOnes;
    ops = new Op[requests];
    keys = new long[requests];
  }

  public static Source of(EngineSpec spec, int requests, long seed) {
    ShiftingTraffic traffic = new ShiftingTraffic(spec, requests, seed);
    while (traffic.done < requests) {
      traffic.addPhase();
    }
    return Source.of(traffic.ops, traffic.keys);
  }

  private void addPhase() {
    int first = random.nextBoolean() ? 0 : random.nextInt(pool.length);
    int span = 1 + random.nextInt(entries * (1 + random.nextInt(4)));
    int shape = random.nextInt(4);
    boolean mixed = random.nextInt(3) == 0;
    int length = 1 + random.nextInt(4 * span);
    for (int i = 0; i < length && done < keys.length; i++) {
      int index =
          switch (shape) {
            case 0 -> random.nextInt(span);
            case 1 -> random.nextInt(1 + random.nextInt(span));
            case 2 -> i % span;
            default -> i / 2 % span;
          };
      ops[done] = mixed ? Op.of(random.nextInt(4)) : Op.ACCESS;
      keys[done++] = pool[(first + index) % pool.length];
    }
  }
}
