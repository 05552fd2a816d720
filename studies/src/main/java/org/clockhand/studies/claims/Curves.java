package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** Policies at several sizes on one workload. */
record Curves(List<String> policies, List<Integer> sizes, List<SimulationResult> results) {
  static Curves measure(
      String workload, long requests, List<String> policies, List<Integer> sizes) {
    Source source = Source.workload(workload + ":requests=" + requests);
    List<PolicySpec> specs = policies.stream().map(PolicySpec::parse).toList();
    return new Curves(
        policies, sizes, Simulation.run(specs, sizes, EngineSpec.DEFAULT_SEED, source));
  }

  SimulationResult at(String policy, int entries) {
    return results.get(policies.indexOf(policy) * sizes.size() + sizes.indexOf(entries));
  }

  double hitRatio(String policy, int entries) {
    return at(policy, entries).hitRatio();
  }

  double meanHitRatio(String policy) {
    return sizes.stream().mapToDouble(size -> hitRatio(policy, size)).average().orElseThrow();
  }

  /** The size with this hit ratio, interpolated on a log scale; NaN outside the measured sizes. */
  double sizeFor(String policy, double hitRatio) {
    for (int i = 1; i < sizes.size(); i++) {
      double below = hitRatio(policy, sizes.get(i - 1));
      double above = hitRatio(policy, sizes.get(i));
      if (below <= hitRatio && hitRatio < above) {
        double step = (double) sizes.get(i) / sizes.get(i - 1);
        return sizes.get(i - 1) * Math.pow(step, (hitRatio - below) / (above - below));
      }
    }
    return Double.NaN;
  }

  Plot plot(String title, List<String> shown) {
    Plot plot = Plot.lines(title, Axis.log("Entries"), Axis.linear("Hit ratio"));
    shown.forEach(policy -> sizes.forEach(size -> plot.add(policy, size, hitRatio(policy, size))));
    return plot;
  }

  /** Hit ratios, with a row for each policy. */
  ReportTable table(String corner) {
    var table =
        new ReportTable(
            Stream.concat(Stream.of(corner), sizes.stream().map(n -> "n = " + n)).toList());
    for (String policy : policies) {
      List<Object> cells = new ArrayList<>(List.of(policy));
      sizes.forEach(size -> cells.add(hitRatio(policy, size)));
      table.row(cells.toArray());
    }
    return table;
  }
}
