package org.clockhand.model.sim;

import java.util.OptionalInt;

/**
 * One point of a time series.
 *
 * @param end the requests up to the window's end, those of the warm-up included
 * @param target the policy's p or m_h at that moment, if it has one
 */
public record Window(long end, long requests, long hits, OptionalInt target) {
  public double hitRatio() {
    return (double) hits / requests;
  }
}
