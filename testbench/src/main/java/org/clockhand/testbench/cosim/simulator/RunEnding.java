package org.clockhand.testbench.cosim.simulator;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.clockhand.testbench.cosim.Difference;

/** How a run ended. */
public sealed interface RunEnding {
  /** Every cycle that was sent was compared, and none differed. */
  record Agreed() implements RunEnding {}

  /** The run ended early, in this cycle. */
  sealed interface Failed extends RunEnding {
    long cycle();

    String describe();
  }

  record Differed(long cycle, List<Difference> differences) implements Failed {
    @Override
    public String describe() {
      return differences.stream().map(Difference::toString).collect(joining("; "));
    }
  }

  /** A compared output held an X or a Z; only a four-state simulator can tell. */
  record Unknown(long cycle, String port, String bits) implements Failed {
    @Override
    public String describe() {
      return port + " is not known in the hardware: its bits are " + bits;
    }
  }

  /** The ports broke a rule that holds for every engine. */
  record Broke(long cycle, String rule) implements Failed {
    @Override
    public String describe() {
      return rule;
    }
  }

  /** An untimed run broke no rule, but only because the engine did too little. */
  record DidNothing(long cycle, String what) implements Failed {
    @Override
    public String describe() {
      return what;
    }
  }

  /** The Verilog ended the simulation, having printed {@code message}. */
  record Stopped(long cycle, String message) implements Failed {
    @Override
    public String describe() {
      return "the hardware stopped the simulation: " + message;
    }
  }
}
