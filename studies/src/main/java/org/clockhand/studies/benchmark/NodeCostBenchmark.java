package org.clockhand.studies.benchmark;

import java.util.List;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.synth.Cost;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;

/** Prints what nodes cost, as a Markdown table, and exits with 1 if one does not fit its chip. */
public final class NodeCostBenchmark {
  private record Goal(String name, Target target, int bits, int entries) {}

  private static final List<Goal> GOALS =
      List.of(
          new Goal("64 bits, ECP5 LFE5U-85", Target.ECP5, 64, 2_048),
          new Goal("512 bits, UltraScale+", Target.XCUP, 512, 16_384));

  private NodeCostBenchmark() {}

  public static void main(String[] args) {
    var targets = new Targets();
    var table =
        new ReportTable(
            "Cost of a node",
            "Entries",
            "LUTs",
            "Flip-flops",
            "RAM blocks",
            "UltraRAMs",
            "Mbit",
            "Target");
    for (Goal goal : GOALS) {
      EngineSpec node =
          EngineSpec.of("cush-plus", goal.entries)
              .withContentStore(
                  ContentStoreShape.DEFAULT.withDataBits(goal.bits).withPayload(Payload.AXI))
              .withNode(NodeShape.DEFAULT);
      SynthResult result = Synth.on(goal.target).run(node);
      Cost cost = result.cost().orElseThrow();
      table.row(
          goal.name,
          goal.entries,
          cost.luts().orElseThrow(),
          cost.ffs(),
          cost.ramBlocks().orElseThrow(),
          cost.ultraRams().orElse(0),
          result.memory().total() / 1e6,
          targets.verdict("Fits", result.fits()));
    }
    targets.finish(table);
  }
}
