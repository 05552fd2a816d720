package org.clockhand.cli.output;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;

/** The result of a content store's co-simulation. */
public final class ContentStoreRows {
  private ContentStoreRows() {}

  public static Row of(ContentStoreResult result) {
    EngineSpec spec = result.spec();

    ContentStoreCounts counts = result.counts();
    return new Row()
        .put("policy", spec.policy())
        .put("entries", spec.entries())
        .put("frames", counts.frames())
        .put("interests", counts.interests())
        .put("data", counts.data())
        .put("hits", counts.hits())
        .put("cycles", counts.cycles())
        .put("beat_use", counts.beatUse())
        .put("mismatches", result.passed() ? 0 : 1)
        .detail("key_bits", spec.keyBits())
        .detail("seed", spec.seed())
        .detail("stores", counts.stores())
        .detail("evictions", counts.evictions())
        .detail("memory_errors", counts.memoryErrors())
        .detail("resets", counts.resets())
        .detail("in_beats", counts.inBeats())
        .detail("reply_beats", counts.replyBeats())
        .detail("pass_beats", counts.passBeats())
        .detail("left_out", result.leftOut())
        .detail("not_stored", result.notStored().total())
        .detail("failure", result.failure().map(ContentStoreRows::of).orElse(null));
  }

  private static Row of(ContentStoreFailure failure) {
    return new Row()
        .put("cycle", failure.cycle())
        .put("frame", failure.frame().isPresent() ? failure.frame().getAsLong() : null)
        .put("cause", failure.cause())
        .put("wave", failure.wave().orElse(null))
        .put("reproduce", failure.reproduce().orElse(null));
  }
}
