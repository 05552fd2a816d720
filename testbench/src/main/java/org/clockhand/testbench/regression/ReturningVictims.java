package org.clockhand.testbench.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.hash.GhostHash;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;

/** Misses, some of whose keys have the hash of a victim of one to three requests before. */
final class ReturningVictims {
  private static final int REQUESTS = 5_000;
  private static final int RECENT = 3;

  private ReturningVictims() {}

  /** For a policy with hashed ghosts. The victim's own key would wait for a second look-up. */
  static Source of(EngineSpec spec, long seed) {
    var policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
    var hash = new GhostHash(CoreShape.of(spec).ghostHash().orElseThrow());
    var random = new SplittableRandom(seed);
    List<Long> victims = new ArrayList<>();
    long[] keys = LongStream.range(0, spec.entries() + REQUESTS).toArray();
    for (int i = 0; i < keys.length; i++) {
      if (victims.size() >= RECENT && random.nextInt(10) == 0) {
        long victim = victims.get(victims.size() - 1 - random.nextInt(RECENT));
        keys[i] = lookalike(hash, hash.of(victim), random);
      }
      if (!policy.access(keys[i]) && policy.evicted()) {
        victims.add(policy.evictedKey());
      }
    }
    return Source.of(keys);
  }

  private static long lookalike(GhostHash hash, long wanted, SplittableRandom random) {
    while (true) {
      long key = random.nextLong();
      long hashed = hash.of(key);
      if (hash.cellOf(hashed) == hash.cellOf(wanted)
          && hash.fingerprintOf(hashed) == hash.fingerprintOf(wanted)) {
        return key;
      }
    }
  }
}
