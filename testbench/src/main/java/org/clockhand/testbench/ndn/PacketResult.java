package org.clockhand.testbench.ndn;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.spec.EngineSpec;

/** What the results of a content store and of a node share. */
public sealed interface PacketResult permits ContentStoreResult, NodeResult {
  EngineSpec spec();

  PacketCounts counts();

  long leftOut();

  NotStoredTally notStored();

  List<String> warnings();

  Optional<ContentStoreFailure> failure();

  default boolean passed() {
    return failure().isEmpty();
  }
}
