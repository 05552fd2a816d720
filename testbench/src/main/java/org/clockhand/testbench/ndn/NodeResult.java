package org.clockhand.testbench.ndn;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.spec.EngineSpec;

/**
 * The result of a node's co-simulation, as a {@link ContentStoreResult} is of a content store's.
 *
 * @param leftOut how many of a capture's frames were not sent; its source warns of their kinds
 */
public record NodeResult(
    EngineSpec spec,
    NodeCounts counts,
    long leftOut,
    NotStoredTally notStored,
    List<String> warnings,
    Optional<ContentStoreFailure> failure)
    implements PacketResult {
  /** Throws an {@link AssertionError} with the whole report unless the run passed. */
  public NodeResult assertPassed() {
    if (failure.isPresent()) {
      throw failure.get().asError(spec);
    }
    return this;
  }
}
