package org.clockhand.testbench.ndn;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.spec.EngineSpec;

/**
 * The result of a content store's co-simulation. A run stops at its first failure, and counts up to
 * there.
 *
 * @param leftOut how many of a capture's frames held no NDN packet; its source warns of their kinds
 * @param notStored the frames whose Data the model did not store, by reason. After a failure it may
 *     include some that were not yet sent
 */
public record ContentStoreResult(
    EngineSpec spec,
    ContentStoreCounts counts,
    long leftOut,
    NotStoredTally notStored,
    List<String> warnings,
    Optional<ContentStoreFailure> failure)
    implements PacketResult {
  /** Throws an {@link AssertionError} with the whole report unless the run passed. */
  public ContentStoreResult assertPassed() {
    if (failure.isPresent()) {
      throw failure.get().asError(spec);
    }
    return this;
  }
}
