package org.clockhand.testbench.formal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.formal.Claim;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Command.Outcome;
import org.clockhand.testbench.tool.Tool;

/** Asks Z3, through {@code yosys-smtbmc}, whether an assertion of a netlist can fail. */
final class Smtbmc implements Prover {
  // Z3 gets through only if it sees nothing but what one assertion depends on.
  private static final String ONE_ASSERTION =
      """
      read_rtlil %1$s; delete -output; chformal -assert -cover -remove c:* c:%2$s %%d; \
      select -assert-count 1 t:$assert; setattr -unset keep w:*; opt_expr -keepdc; opt_merge; \
      opt_clean; setundef -anyseq; write_smt2 %3$s %2$s.smt2""";

  private static final Pattern INDUCTION_STEP = Pattern.compile("Trying induction in step (\\d+)");
  private static final Pattern SEARCH_STEP = Pattern.compile("Checking assertions in step (\\d+)");

  /** Each try starts afresh, so a long induction is tried only at every so many cycles. */
  private static final int STRIDE = 4;

  private final ProofNetlist netlist;
  private final Duration timeout;

  Smtbmc(ProofNetlist netlist, Duration timeout) throws IOException {
    this.netlist = netlist;
    this.timeout = timeout;
    netlist.toolbox().version(Tool.Z3);
    netlist.write("");
  }

  @Override
  public boolean provesStep(Claim claim) {
    String problem = isolate(claim.stepLabel(), "");
    int depth = claim.depth();
    int stride = depth > STRIDE ? STRIDE : 1;
    int steps = Sizes.ceilDiv(depth, stride) * stride;
    String induction = run("-i", "-t", "0:" + stride + ":" + steps, problem);
    OptionalInt first = lastNumber(INDUCTION_STEP, induction);
    if (!passed(induction) || first.isEmpty()) {
      return false;
    }
    // No state of the induction is the initial one, so the base case takes a step more.
    int base = steps - first.getAsInt() + 1;
    return passed(run("-t", "0:" + base + ":" + base, problem));
  }

  @Override
  public Reachability search(Claim claim, int cycles) {
    String problem = isolate(claim.name(), "-wires");
    String wave = claim.name() + ".vcd";
    String log = run("-t", String.valueOf(cycles), "--dump-vcd", wave, problem);
    int step = lastNumber(SEARCH_STEP, log).orElse(0);
    if (log.contains("Status: FAILED")) {
      return new Reachability.Reached(step + 1, wave);
    }
    return new Reachability.Unknown(passed(log) ? cycles : step);
  }

  @Override
  public Path waveform(Claim claim, Reachability.Reached run) {
    return netlist.folder().resolve(run.witness());
  }

  private String isolate(String label, String writerOptions) {
    netlist
        .yosys()
        .add("-p", ONE_ASSERTION.formatted(ProofNetlist.WORDS, label, writerOptions))
        .run();
    return label + ".smt2";
  }

  /** The log, which has no status if time ran out. */
  private String run(String... arguments) {
    // Without the last three, Z3 4.8 does not turn words into bits, and is far slower.
    Command smtbmc =
        netlist
            .companion("yosys-smtbmc")
            .timeout(timeout)
            .add("--noprogress", "-s", "z3", "--unroll", "--noincr", "--logic=QF_BV")
            .add(arguments);
    Outcome outcome = smtbmc.attemptUntilTimeout();
    if (!outcome.timedOut() && !outcome.output().matches("(?s).*Status: (PASSED|FAILED).*")) {
      throw smtbmc.failure(outcome);
    }
    return outcome.output();
  }

  private static boolean passed(String log) {
    return log.contains("Status: PASSED");
  }

  private static OptionalInt lastNumber(Pattern line, String log) {
    return line.matcher(log)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .reduce((earlier, later) -> later);
  }
}
