package org.clockhand.model.network;

/**
 * What one router counted: the Interests that reached it, those that its cache answered, the Data
 * that was offered to its cache, and the Interests that it passed to a server of its own.
 */
public record RouterResult(
    Topology.Router router,
    boolean hasCache,
    long requests,
    long hits,
    long inserts,
    long serverLoad,
    long ghostHits,
    long handMoves) {
  /** NaN if it has no cache, or no request reached it. */
  public double hitRatio() {
    return hasCache ? (double) hits / requests : Double.NaN;
  }
}
