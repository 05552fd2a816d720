package org.clockhand.studies.benchmark;

import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;

/**
 * Prints the longest path of large engines in the 7 series' cell delays, and their cycles a
 * request, and exits with 1 if a target is missed. More stages would shorten any path, so both are
 * held.
 */
public final class PathBenchmark {
  private static final Source REQUESTS =
      Source.workload("zipf:alpha=1.0:items=300000:requests=3000000");

  /** With the index in DRAM a request takes longer to simulate, so fewer are. */
  private static final int REQUESTS_TO_DRAM = 600_000;

  private static final int LARGE = 16_384;

  private static final double MOST_GROWTH = 1.1;
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** {@code cyclesBefore} are those of timing revision 3, whose pipelines were shallow. */
  private record Goal(String policy, int entries, Index index, double cyclesBefore) {
    EngineSpec engine() {
      return EngineSpec.of(policy, entries).withKeyBits(64).withIndex(index).withFixedSeed();
    }
  }

  /** The small one is a content store's engine, which has cycles to spare. */
  private static final List<Goal> GOALS =
      List.of(
          new Goal("clock", LARGE, Index.RAM, 1.071),
          new Goal("cush", LARGE, Index.RAM, 1.316),
          new Goal("compact-car", LARGE, Index.RAM, 1.527),
          new Goal("cush-plus", LARGE, Index.RAM, 1.155),
          new Goal("cush-plus", 1_024, Index.RAM, ANY),
          new Goal("clock", LARGE, Index.AXI, 5.310),
          new Goal("cush", LARGE, Index.AXI, 5.635),
          new Goal("compact-car", LARGE, Index.AXI, 7.258));

  private PathBenchmark() {}

  public static void main(String[] args) {
    var table =
        new ReportTable(
            "On the 7 series",
            "Entries",
            "Index",
            "Longest path, ns",
            "Cycles a request",
            "Targets");
    List<SynthResult> mapped = Synth.on(Target.XC7).run(GOALS.stream().map(Goal::engine).toList());
    var targets = new Targets();
    for (int i = 0; i < GOALS.size(); i++) {
      Goal goal = GOALS.get(i);
      double ns = mapped.get(i).timing().orElseThrow().pathNs();
      double cycles = cyclesPerRequest(goal);
      double mostCycles = MOST_GROWTH * goal.cyclesBefore;
      boolean met = ns <= Targets.LONGEST_PATH_NS && cycles <= mostCycles;

      String cyclesTarget =
          mostCycles == ANY ? "" : String.format(Locale.ROOT, " and %.2f", mostCycles);
      table.row(
          "`" + goal.policy + "`",
          goal.entries,
          "`" + goal.index.name().toLowerCase(Locale.ROOT) + "`",
          ns,
          cycles,
          targets.verdict(Targets.LONGEST_PATH_NS + cyclesTarget, met));
    }
    targets.finish(table);
  }

  private static double cyclesPerRequest(Goal goal) {
    Source requests = goal.index == Index.AXI ? REQUESTS.limit(REQUESTS_TO_DRAM) : REQUESTS;
    return Cosim.of(goal.engine()).run(requests).assertPassed().counts().cyclesPerRequest();
  }
}
