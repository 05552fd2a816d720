package org.clockhand.testbench.cosim;

/**
 * What was seen on an engine's ports, up to the end of the run or its failure.
 *
 * @param requests the requests that were answered
 * @param refused the accesses and inserts that missed and were not stored: the index was full
 * @param lostToReset the requests that were accepted, and then wiped out by a reset
 * @param resets the resets after the first
 * @param cycles all cycles, with those of resets and of the clearing after them
 * @param worstLatency the most cycles from accepting a request to showing its response
 */
public record Counts(
    long requests,
    long hits,
    long ghostHits,
    long refused,
    long lostToReset,
    long resets,
    long cycles,
    long worstLatency) {

  public double hitRatio() {
    return requests == 0 ? 0 : (double) hits / requests;
  }

  public double cyclesPerRequest() {
    return requests == 0 ? 0 : (double) cycles / requests;
  }
}
