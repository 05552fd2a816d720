package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.clockhand.model.sim.CacheSpec;
import org.clockhand.model.sim.Sweep;
import org.clockhand.model.sim.SweepResult;
import org.clockhand.model.sim.Window;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** The Compact CAR paper's Figure 11. */
final class TargetAdapts implements PaperClaim {
  private static final int ENTRIES = 1000;
  private static final int WINDOWS_PER_PHASE = 30;
  private static final List<String> PHASES =
      List.of("shift:alpha=0.6:items=300000:period=1000:step=300", "zipf:alpha=0.6:items=300000");
  private static final List<String> POLICIES =
      List.of(
          "compact-car",
          "compact-car:q=0",
          "compact-car:q=0.25",
          "compact-car:q=0.5",
          "compact-car:q=0.75",
          "compact-car:q=1");

  @Override
  public Finding examine(long requests) {
    long window = requests / PHASES.size() / WINDOWS_PER_PHASE;
    String length = ":requests=" + window * WINDOWS_PER_PHASE;
    List<SweepResult> results =
        Sweep.of(POLICIES.stream().map(policy -> CacheSpec.of(policy, ENTRIES)).toList())
            .window(window)
            .run(Source.workload(String.join(length + "+", PHASES) + length));
    SweepResult adaptive = results.get(0);
    List<SweepResult> fixed = results.subList(1, results.size());

    List<Check> checks = new ArrayList<>();
    double worst = Double.POSITIVE_INFINITY;
    for (int i = 0; i < PHASES.size(); i++) {
      int phase = i;
      DoubleSummaryStatistics relative =
          fixed.stream()
              .mapToDouble(q -> hitRatio(q, phase) / hitRatio(adaptive, phase))
              .summaryStatistics();
      checks.add(
          Role.MAIN.atMost(
              1.05,
              relative.getMax(),
              "Phase " + (phase + 1) + ": hits of the best fixed q over the adaptive p's"));
      worst = Math.min(worst, relative.getMin());
    }
    checks.add(
        Role.SUPPORTING.atMost(
            0.2, worst, "Either phase: hits of the worst fixed q over the adaptive p's"));

    Axis time = Axis.linear("Requests");
    Plot hits = Plot.lines("Hit ratio over time", time, Axis.linear("Hit ratio"));
    Plot target = Plot.lines("The target of T1", time, Axis.linear("p / entries"));
    var table = new ReportTable("Policy", "Hit ratio, phase 1", "Hit ratio, phase 2", "Overall");
    for (SweepResult result : results) {
      String name = result.totals().policy().text();
      table.row(name, hitRatio(result, 0), hitRatio(result, 1), result.totals().hitRatio());
      result.series().forEach(point -> hits.add(name, (double) point.end(), point.hitRatio()));
    }
    for (Window point : adaptive.series()) {
      target.add(
          POLICIES.get(0), (double) point.end(), (double) point.target().orElseThrow() / ENTRIES);
    }
    return new Finding(
        "An adaptive p beats a fixed q",
        "When the traffic changes, p follows: the best fixed share q has about the hits of the"
            + " adaptive policy, and the worst about a tenth (Compact CAR paper, Section 5.5).",
        "The paper's trace is not available. We run "
            + ENTRIES
            + " entries through a phase of fleeting"
            + " popularity, "
            + PHASES.get(0)
            + ", and then one of steady popularity, "
            + PHASES.get(1)
            + ".",
        checks,
        List.of(hits, target),
        List.of(table));
  }

  private static double hitRatio(SweepResult result, int phase) {
    return result.series().stream()
        .skip((long) phase * WINDOWS_PER_PHASE)
        .limit(WINDOWS_PER_PHASE)
        .mapToDouble(Window::hitRatio)
        .average()
        .orElseThrow();
  }
}
