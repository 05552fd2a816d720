package org.clockhand.model.sim;

import org.clockhand.model.spec.PolicySpec;

/** What one cache counted. A hit is a request, of any operation, whose key was resident. */
public record SimulationResult(
    PolicySpec policy, int entries, long requests, long hits, long ghostHits, long handMoves) {
  public double hitRatio() {
    return requests == 0 ? 0 : (double) hits / requests;
  }

  public double handMovesPerMiss() {
    return hits == requests ? 0 : (double) handMoves / (requests - hits);
  }
}
