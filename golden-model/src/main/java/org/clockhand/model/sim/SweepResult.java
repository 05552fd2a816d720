package org.clockhand.model.sim;

import java.util.List;

/**
 * What one cache of a {@link Sweep} counted after the warm-up.
 *
 * @param worstHandMoves the most hand moves that one request caused
 * @param series empty unless the sweep has a window
 */
public record SweepResult(SimulationResult totals, long worstHandMoves, List<Window> series) {
  public SweepResult {
    series = List.copyOf(series);
  }
}
