package org.clockhand.studies.benchmark;

import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.synth.Cost;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;

/**
 * Prints what an index behind AXI4 costs, and exits with 1 if a target is missed. Memory is for the
 * papers' 20,000,000 entries, and the rest for 65,536. Cycles and bursts are those of the second
 * half of a co-simulation, against its default memory.
 */
public final class IndexBenchmark {
  private static final int PAPERS_ENTRIES = 20_000_000;
  private static final int ENTRIES = 65_536;
  private static final Source ZIPF =
      Source.workload("zipf:alpha=1.0:items=1000000:requests=600000");
  private static final Source MISSES = Source.workload("scan:requests=200000");
  private static final double ANY = Double.POSITIVE_INFINITY;

  private record Goal(String policy, double mostMbit, double mostCycles) {}

  private record Rate(double cycles, double bursts) {}

  /** The last two show what a hand that skips far costs, and victims at random positions. */
  private static final List<Goal> GOALS =
      List.of(
          new Goal("clock", 22, 8),
          new Goal("cush", 133, 12.5),
          new Goal("compact-car", 22, 12.5),
          new Goal("cush-plus", ANY, ANY),
          new Goal("lru", ANY, ANY));

  private IndexBenchmark() {}

  public static void main(String[] args) {
    var table =
        new ReportTable(
            "With the index in DRAM",
            "Mbit on the chip",
            "DRAM, GB",
            "Cycles a request",
            "Bursts",
            "Cycles if all miss",
            "LUTs",
            "Flip-flops",
            "Targets");
    Synth synth = Synth.on(Target.XC7);
    List<SynthResult> logic = synth.run(GOALS.stream().map(goal -> engine(goal, ENTRIES)).toList());
    var targets = new Targets();
    for (int i = 0; i < GOALS.size(); i++) {
      Goal goal = GOALS.get(i);
      EngineSpec papers = engine(goal, PAPERS_ENTRIES);
      double mbit = synth.memoryBits(papers) / 1e6;
      Rate rate = secondHalf(goal, ZIPF);
      Cost cost = logic.get(i).cost().orElseThrow();
      boolean met = mbit <= goal.mostMbit && rate.cycles <= goal.mostCycles;

      table.row(
          "`" + goal.policy + "`",
          mbit,
          AxiIndexShape.of(papers).bytes() / 1e9,
          rate.cycles,
          rate.bursts,
          secondHalf(goal, MISSES).cycles,
          cost.luts().orElseThrow(),
          cost.ffs(),
          goal.mostCycles == ANY
              ? null
              : targets.verdict(
                  String.format(Locale.ROOT, "%.0f and %.1f", goal.mostMbit, goal.mostCycles),
                  met));
    }
    targets.finish(table);
  }

  /** A run of the first half alone has the same cycles as that half of the whole. */
  private static Rate secondHalf(Goal goal, Source requests) {
    Cosim cosim = Cosim.of(engine(goal, ENTRIES));
    CosimResult whole = cosim.run(requests).assertPassed();
    CosimResult first = cosim.run(requests.limit(whole.counts().requests() / 2)).assertPassed();
    double later = whole.counts().requests() - first.counts().requests();
    return new Rate(
        (whole.counts().cycles() - first.counts().cycles()) / later,
        (whole.indexBursts() - first.indexBursts()) / later);
  }

  private static EngineSpec engine(Goal goal, int entries) {
    return EngineSpec.of(goal.policy, entries).withIndex(Index.AXI).withFixedSeed();
  }
}
