package org.clockhand.testbench.formal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.rtl.formal.Claim;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.ToolException;
import org.jspecify.annotations.Nullable;

/** Asks ABC whether a wire of a netlist can ever be high. */
final class Abc implements Prover {
  private static final String AIG = "gates.aig";
  private static final String TO_GATES =
      """
      chformal -assert -cover -remove
      opt_expr -keepdc
      opt_merge
      opt_clean
      techmap
      aigmap
      setundef -anyseq
      write_aiger -zinit -no-startoffset -map gates.aim raw.aig
      """;

  private static final Pattern OUTPUT = Pattern.compile("(?m)^output (\\d+) 0 (\\S+)$");
  private static final Pattern REACHED = Pattern.compile("was asserted in frame (\\d+)");
  private static final Pattern CLEAN = Pattern.compile("No output asserted in (\\d+) frames");
  private static final Pattern INDUCTIVE =
      Pattern.compile("Completed (\\d+) \\w+\\.\\s+Networks are equivalent");
  private static final Duration GRACE = Duration.ofMinutes(5);

  /** Up to here, unrolling once for a newer SAT solver beats ABC's own incremental induction. */
  private static final int SHORT_INDUCTION = 5;

  /** That solver takes no time limit, and meets about this many conflicts in a second. */
  private static final int CONFLICTS_PER_SECOND = 20_000;

  /** On a hard step it meets far fewer, so it is stopped after this many times its limit. */
  private static final int OVERRUN = 6;

  private final ProofNetlist netlist;
  private final long seconds;
  private final Map<String, Integer> outputs = new HashMap<>();
  private @Nullable Boolean startsClean;

  Abc(ProofNetlist netlist, Duration timeout) throws IOException {
    this.netlist = netlist;
    seconds = timeout.toSeconds();
    netlist.write(TO_GATES);
    abc().add("read raw.aig; fold; scleanup; write " + AIG).run();
    OUTPUT
        .matcher(read("gates.aim"))
        .results()
        .forEach(line -> outputs.put(line.group(2), Integer.valueOf(line.group(1))));
  }

  @Override
  public Reachability search(Claim claim, int cycles) {
    return search(claim.brokenWire(), cycles);
  }

  private Reachability search(String wire, int cycles) {
    String witness = wire + ".aiw";
    String engine = "bmc3 -F %d -T %d; write_cex -a %s".formatted(cycles, seconds, witness);
    String log = onCone(wire, engine).timeout(GRACE.plusSeconds(seconds)).run();
    Matcher reached = REACHED.matcher(log);
    if (reached.find()) {
      return new Reachability.Reached(Integer.parseInt(reached.group(1)) + 1, witness);
    }
    Matcher clean = CLEAN.matcher(log);
    if (clean.find()) {
      return new Reachability.Unknown(Integer.parseInt(clean.group(1)));
    }
    if (log.contains("Explored all reachable states")) {
      return new Reachability.Never();
    }
    throw new ToolException(
        "yosys-abc gave no verdict. Install Yosys again. It printed:\n" + log.strip());
  }

  @Override
  public boolean provesStep(Claim claim) {
    String wire = claim.brokenFirstWire();
    int hypotheses = claim.depth();

    return hypotheses > SHORT_INDUCTION
        ? byLongInduction(wire, hypotheses)
        : stepHolds(wire, hypotheses) && startsClean();
  }

  private boolean byLongInduction(String wire, int hypotheses) {
    Matcher step =
        INDUCTIVE.matcher(tryStep(wire, "ind -v -F %d -T %d".formatted(hypotheses + 1, seconds)));
    if (!step.find()) {
      return false;
    }
    int cycles = Integer.parseInt(step.group(1));
    Reachability base = search(wire, cycles);
    return base instanceof Reachability.Never || base.equals(new Reachability.Unknown(cycles));
  }

  /** The base case of all short inductions at once: no wire at all is high in the first cycles. */
  private synchronized boolean startsClean() {
    if (startsClean == null) {
      String script = "read %s; bmc3 -F %d".formatted(AIG, SHORT_INDUCTION);
      startsClean =
          abc().add(script).run().contains("No output asserted in " + SHORT_INDUCTION + " frames");
    }
    return startsClean;
  }

  private boolean stepHolds(String wire, int hypotheses) {
    long conflicts = Math.min(Integer.MAX_VALUE, seconds * CONFLICTS_PER_SECOND);
    String step = "frames -F %d; comb; strash; cone -O %d; &get; &satoko -C " + conflicts;
    for (int cycles = 1; cycles <= hypotheses; cycles++) {
      String log = tryStep(wire, step.formatted(cycles + 1, cycles));
      if (!log.contains(" SATISFIABLE")) {
        return log.contains("UNSATISFIABLE");
      }
    }
    return false;
  }

  /** What ABC printed, or nothing if it had to be stopped, which leaves the step unproved. */
  private String tryStep(String wire, String engine) {
    Command command =
        onCone(wire, engine).timeout(Duration.ofSeconds(seconds).multipliedBy(OVERRUN));
    Command.Outcome outcome = command.attemptUntilTimeout();
    if (outcome.timedOut()) {
      return "";
    }
    if (outcome.exitCode() != 0) {
      throw command.failure(outcome);
    }
    return outcome.output();
  }

  private Command onCone(String wire, String engine) {
    // All inputs are kept, so that a witness fits the whole netlist. Newer ABCs have no `cone -s`.
    String script = "read %s; &get; &cone -a -O %d; &put; scleanup; ".formatted(AIG, output(wire));
    return abc().add(script + engine);
  }

  /** Yosys's simulator draws it, and must agree that the run breaks the assertion. */
  @Override
  public Path waveform(Claim claim, Reachability.Reached run) throws IOException {
    // ABC has dropped registers, so only the inputs and the power-up values still line up.
    String map = read("gates.aim").replaceAll("(?m)^(?!input |init ).*\\R", "");
    String witness = read(run.witness()).replace("# DONE", "");
    Folders.write(netlist.folder(), Map.of("replay.aim", map, "replay.aiw", witness));
    String wave = claim.name() + ".vcd";
    String script =
        "read_rtlil %s; sim -q -hdlname -clock clk -r replay.aiw -map replay.aim -vcd %s"
            .formatted(ProofNetlist.WORDS, wave);
    if (!netlist.yosys().add("-p", script).run().contains("." + claim.name() + " (")) {
      throw new ToolException(
          "ABC broke %s, but Yosys's simulator does not agree. Try Yosys 0.23 or 0.55."
              .formatted(claim.name()));
    }
    return netlist.folder().resolve(wave);
  }

  /** A run of ABC that lacks only its script. */
  private Command abc() {
    return netlist.companion("yosys-abc").add("-s", "-c");
  }

  private int output(String wire) {
    Integer number = outputs.get(wire);
    if (number == null) {
      throw new ToolException("Yosys dropped the wire " + wire + ". Try Yosys 0.23 or 0.55.");
    }
    return number;
  }

  private String read(String file) throws IOException {
    return Files.readString(netlist.folder().resolve(file));
  }
}
