package org.clockhand.testbench.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.GhostHash;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;

/**
 * Accesses with few hits, which often ask for a key that the policy has lately evicted. They prefer
 * one whose ghost is being overwritten just then.
 */
final class ReturningVictims {
  private static final int REQUESTS = 50_000;
  private static final int RECENT = 40;

  private ReturningVictims() {}

  /** For a policy with hashed ghosts. */
  static Source of(EngineSpec spec, long seed) {
    var policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
    var hash = new GhostHash(CoreShape.of(spec).ghostHash().orElseThrow());
    LongToIntFunction cellOf = key -> hash.cellOf(hash.of(key));
    var random = new SplittableRandom(seed);
    List<Long> victims = new ArrayList<>();
    long[] keys = LongStream.range(0, spec.entries() + REQUESTS).toArray();
    for (int i = 0; i < keys.length; i++) {
      int count = victims.size();
      if (count > RECENT && random.nextInt(3) == 0) {
        List<Long> recent = victims.subList(count - RECENT, count - 2);
        int overwritten = cellOf.applyAsInt(victims.get(count - 2));
        keys[i] =
            recent.stream()
                .filter(key -> cellOf.applyAsInt(key) == overwritten)
                .findFirst()
                .orElse(random.nextInt(10) == 0 ? recent.get(recent.size() - 1) : keys[i]);
      }
      if (!policy.access(keys[i]) && policy.evicted()) {
        victims.add(policy.evictedKey());
      }
    }
    return Source.of(keys);
  }
}
