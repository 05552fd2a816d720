package org.clockhand.studies.evidence;

import static org.clockhand.model.io.Text.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.studies.evidence.Mutants.Mutant;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.regression.Stimuli;

/**
 * Measures what the tests' stimuli reach in Compact CAR and CUSH.
 *
 * <p>Verilator 5.006 counts as lines only {@code always} blocks and their branches, and no {@code
 * assign}. So each arm of each choice is counted too, outside reset, in the flattened netlist,
 * where an {@code if} is a {@code ?:}. A toggle is a bit that both rose and fell; Verilator leaves
 * out arrays of more than 256 bits. {@link Probes} names the corner cases.
 *
 * <p>The run fails on a missed point that has no reason in the engine's {@code unreachable-*.txt}.
 */
public final class Coverage {
  /** Some corner cases need a tiny engine, or a large one. */
  private static final int[] OTHER_SIZES = {3, 1_000};

  record Study(String policy, Probes.OfCore corners) {}

  static final List<Study> STUDIES =
      List.of(
          new Study("compact-car", Probes::compactCar),
          new Study("cush", (probes, entries) -> probes.cush()));

  private static final String ARMS = "Arms";
  private static final String CORNERS = "Corner cases";
  private static final String LINES = "Lines";
  private static final String TOGGLES = "Toggles";

  private final Map<String, String> reached = new HashMap<>();
  private final Waivers unreachable;
  private final String list;
  private final List<String> missed = new ArrayList<>();

  private Coverage(EngineSpec spec) throws IOException {
    list = "unreachable-" + spec.policy().name() + ".txt";
    unreachable = Waivers.read(list);
  }

  public static void main(String[] args) throws IOException {
    var table = new ReportTable("Engine", ARMS, CORNERS, LINES, TOGGLES);
    boolean passed = true;
    for (Study study : STUDIES) {
      String policy = study.policy();
      EngineSpec spec = Stimuli.engine(policy + ":64");
      System.out.println(policy);
      Coverage coverage = new Coverage(spec);
      coverage.probe(spec, study.corners());
      coverage.count(spec);
      passed &= coverage.judge();
      Map<String, String> reached = coverage.reached;
      table.row(
          "`" + policy + "`",
          reached.get(ARMS),
          reached.get(CORNERS),
          reached.get(LINES),
          reached.get(TOGGLES));
    }
    System.out.print(table.markdown());
    System.exit(passed ? 0 : 1);
  }

  private void probe(EngineSpec spec, Probes.OfCore ofCore) {
    FlatNetlist netlist = new FlatNetlist(Engines.elaborate(spec));
    Probes probes = new Probes(netlist);
    List<Mutant> arms = probes.arms();
    List<Mutant> corners = probes.cornerCases(spec, ofCore);
    List<Mutant> all = new ArrayList<>(arms);
    all.addAll(corners);
    List<String> unreached = Mutation.survivors(new Mutants(netlist), all, Stimuli.of(spec));
    report(ARMS, arms.size(), among(arms, unreached));
    List<String> open = among(corners, unreached);
    for (int entries : OTHER_SIZES) {
      if (!open.isEmpty()) {
        open = stillOpen(Stimuli.engine(spec.policy().name() + ":" + entries), ofCore, open);
      }
    }
    report(CORNERS, corners.size(), open);
  }

  private static List<String> stillOpen(EngineSpec spec, Probes.OfCore ofCore, List<String> open) {
    FlatNetlist netlist = new FlatNetlist(Engines.elaborate(spec));
    List<Mutant> corners =
        new Probes(netlist)
            .cornerCases(spec, ofCore).stream().filter(c -> open.contains(c.name())).toList();
    return Mutation.survivors(new Mutants(netlist), corners, Stimuli.of(spec));
  }

  private static List<String> among(List<Mutant> probes, List<String> names) {
    return probes.stream().map(Mutant::name).filter(names::contains).toList();
  }

  private void count(EngineSpec spec) throws IOException {
    VerilogDesign design = Engines.generate(spec, "top");
    VerilatorCounts counts = new VerilatorCounts();
    for (Stimuli stimuli : Stimuli.of(spec)) {
      counts.add(InstrumentedBench.coverage(design, stimuli));
    }
    report(LINES, counts.lines.size(), counts.missedLines(design));
    report(TOGGLES, counts.toggles.size(), counts.missedToggles());
  }

  private void report(String what, int points, List<String> unreached) {
    if (points == 0) {
      throw new AssertionError(what + " were not counted.");
    }
    missed.addAll(unreached);
    reached.put(what, format("%,d of %,d", points - unreached.size(), points));
  }

  private boolean judge() {
    List<String> unexplained = unreachable.unexplained(missed);
    List<String> stale = unreachable.stale(missed);
    unexplained.forEach(name -> System.out.println("  Missed: " + name));
    stale.forEach(
        name -> System.out.println("  Reached or gone, so drop from " + list + ": " + name));
    return unexplained.isEmpty() && stale.isEmpty();
  }
}
