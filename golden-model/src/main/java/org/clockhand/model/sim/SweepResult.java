package org.clockhand.model.sim;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.policy.MemoryAccesses;

/**
 * What one cache of a {@link Sweep} counted after the warm-up.
 *
 * @param worstHandMoves the most hand moves that one request caused
 * @param series empty unless the sweep has a window
 * @param memoryAccesses empty unless the policy's paper prices them
 */
public record SweepResult(
    SimulationResult totals,
    long worstHandMoves,
    List<Window> series,
    Optional<MemoryAccesses> memoryAccesses) {
  public SweepResult {
    series = List.copyOf(series);
  }
}
