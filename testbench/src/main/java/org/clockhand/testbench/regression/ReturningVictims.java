package org.clockhand.testbench.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;

/** Accesses that fill a cache, and then often ask for a key that its policy has just evicted. */
final class ReturningVictims {
  private static final int REQUESTS = 1_500;

  private ReturningVictims() {}

  static Source of(EngineSpec spec, long seed) {
    var policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
    var random = new SplittableRandom(seed);
    List<Long> victims = new ArrayList<>();
    long[] keys = new long[spec.entries() + REQUESTS];
    int percentOfEach = 2 + random.nextInt(20);
    for (int i = 0; i < keys.length; i++) {
      int draw = victims.size() < 3 ? 100 : random.nextInt(100);
      if (draw < percentOfEach) {
        keys[i] = victims.get(victims.size() - 1 - random.nextInt(3));
      } else {
        keys[i] = draw < 2 * percentOfEach ? keys[random.nextInt(i)] : i;
      }
      if (!policy.access(keys[i]) && policy.evicted()) {
        victims.add(policy.evictedKey());
      }
    }
    return Source.of(keys);
  }
}
