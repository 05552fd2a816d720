package org.clockhand.testbench.formal;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.testbench.tool.ToolException;
import org.jspecify.annotations.Nullable;

/** Asks ABC whether a wire of a netlist can ever be high. Safe to share between threads. */
final class Abc {
  private static final Pattern REACHED = Pattern.compile("was asserted in frame (\\d+)");
  private static final Pattern CLEAN = Pattern.compile("No output asserted in (\\d+) frames");
  private static final Pattern INDUCTIVE =
      Pattern.compile("Completed (\\d+) \\w+\\.\\s+Networks are equivalent");
  private static final Duration GRACE = Duration.ofMinutes(5);

  /** Up to here, unrolling once for a newer SAT solver beats ABC's own incremental induction. */
  private static final int SHORT_INDUCTION = 3;

  /** That solver takes no time limit, and meets about this many conflicts in a second. */
  private static final int CONFLICTS_PER_SECOND = 20_000;

  private final ProofNetlist netlist;
  private final long seconds;
  private @Nullable Boolean startsClean;

  Abc(ProofNetlist netlist, Duration timeout) {
    this.netlist = netlist;
    seconds = timeout.toSeconds();
  }

  /** Tries every run from reset of up to this many cycles. */
  Answer search(String wire, int cycles) {
    String witness = wire + ".aiw";
    String log = run(wire, "bmc3 -F %d -T %d; write_cex -a %s".formatted(cycles, seconds, witness));
    Matcher reached = REACHED.matcher(log);
    if (reached.find()) {
      return new Answer.Reached(Integer.parseInt(reached.group(1)) + 1, witness);
    }
    Matcher clean = CLEAN.matcher(log);
    if (clean.find()) {
      return new Answer.Unknown(Integer.parseInt(clean.group(1)));
    }
    if (log.contains("Explored all reachable states")) {
      return new Answer.Never();
    }
    throw new ToolException(
        "yosys-abc gave no verdict. Install Yosys again. It printed:\n" + log.strip());
  }

  /**
   * Whether it is always low: by induction over at most that many cycles or, with 0, by a search
   * for an invariant.
   */
  boolean proves(String wire, int hypotheses) {
    if (hypotheses == 0) {
      return run(wire, "pdr -T " + seconds).contains("Property proved");
    }
    return hypotheses > SHORT_INDUCTION
        ? byLongInduction(wire, hypotheses)
        : stepHolds(wire, hypotheses) && startsClean();
  }

  private boolean byLongInduction(String wire, int hypotheses) {
    Matcher step =
        INDUCTIVE.matcher(run(wire, "ind -v -F %d -T %d".formatted(hypotheses + 1, seconds)));
    if (!step.find()) {
      return false;
    }
    int cycles = Integer.parseInt(step.group(1));
    Answer base = search(wire, cycles);
    return base instanceof Answer.Never || base.equals(new Answer.Unknown(cycles));
  }

  /** The base case of all short inductions at once: no wire at all is high in the first cycles. */
  private synchronized boolean startsClean() {
    if (startsClean == null) {
      String script = "read %s; bmc3 -F %d".formatted(ProofNetlist.AIG, SHORT_INDUCTION);
      startsClean =
          netlist
              .abc()
              .add(script)
              .run()
              .contains("No output asserted in " + SHORT_INDUCTION + " frames");
    }
    return startsClean;
  }

  private boolean stepHolds(String wire, int hypotheses) {
    long conflicts = Math.min(Integer.MAX_VALUE, seconds * CONFLICTS_PER_SECOND);
    String step = "frames -F %d; comb; strash; cone -O %d; &get; &satoko -C " + conflicts;
    for (int cycles = 1; cycles <= hypotheses; cycles++) {
      String log = run(wire, step.formatted(cycles + 1, cycles));
      if (!log.contains(" SATISFIABLE")) {
        return log.contains("UNSATISFIABLE");
      }
    }
    return false;
  }

  private String run(String wire, String engine) {
    // All inputs are kept, so that a witness fits the whole netlist.
    String script =
        "read %s; cone -s -a -O %d; scleanup; ".formatted(ProofNetlist.AIG, netlist.output(wire));
    return netlist.abc().timeout(GRACE.plusSeconds(seconds)).add(script + engine).run();
  }
}
