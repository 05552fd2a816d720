package org.clockhand.testbench.cosim.check;

import java.util.List;
import org.clockhand.testbench.cosim.Difference;
import org.clockhand.testbench.cosim.simulator.RunEnding;

/** A broken rule of the engine's contract. It ends a run, and is reported as its failure. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Difference> differences;

  Violation(String rule) {
    this(rule, List.of());
  }

  /** A response that is not the policy's. */
  Violation(List<Difference> differences) {
    this("a response is not the model's", differences);
  }

  private Violation(String rule, List<Difference> differences) {
    super(rule, null, false, false);
    this.differences = differences;
  }

  RunEnding.Failed verdict(long cycle) {
    return differences.isEmpty()
        ? new RunEnding.Broke(cycle, String.valueOf(getMessage()))
        : new RunEnding.Differed(cycle, differences);
  }
}
