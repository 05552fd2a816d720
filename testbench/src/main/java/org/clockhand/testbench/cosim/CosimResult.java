package org.clockhand.testbench.cosim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.testbench.cosim.check.PartCheck;

/**
 * The result of a co-simulation. A run stops at its first failure, and counts up to there.
 *
 * @param handMoves as the model counts them
 * @param cyclesByCause where the cycles went, as the model counts them or, untimed, as the ports
 *     show
 * @param warnings what the user should know, such as that keys were folded
 * @param timed whether every cycle was compared, and not just the responses and the handshake rules
 * @param indexBursts the reads and writes on {@code m_index_axi}, without those that clear it after
 *     a reset
 */
public record CosimResult(
    EngineSpec spec,
    Counts counts,
    long handMoves,
    Map<String, Long> cyclesByCause,
    List<String> warnings,
    Optional<Failure> failure,
    boolean timed,
    long indexBursts) {

  public boolean passed() {
    return failure.isEmpty();
  }

  public double indexBurstsPerRequest() {
    return counts.requests() == 0 ? 0 : (double) indexBursts / counts.requests();
  }

  /** Throws an {@link AssertionError} with the whole report unless the run passed. */
  public CosimResult assertPassed() {
    if (failure.isPresent()) {
      String notes = warnings.isEmpty() ? "" : "\n" + String.join("\n", warnings);
      throw new AssertionError(title(spec) + ": " + failure.get().report() + notes);
    }
    return this;
  }

  /** What reports call an engine. */
  public static String title(EngineSpec spec) {
    return spec.policy()
        + PartCheck.of(spec).titleSuffix(spec)
        + " with "
        + spec.entries()
        + (spec.entries() == 1 ? " entry" : " entries")
        + (spec.index() == Index.AXI ? " (--index axi)" : "");
  }
}
