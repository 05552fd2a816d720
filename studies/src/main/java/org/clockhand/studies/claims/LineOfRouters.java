package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.RouterResult;
import org.clockhand.model.network.Topology;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** The Compact CAR paper's Figure 9. */
final class LineOfRouters implements PaperClaim {
  private static final String COMPACT_CAR = "compact-car";
  private static final List<String> RIVALS = List.of("clock", "fifo");
  private static final List<String> POLICIES =
      Stream.concat(Stream.of(COMPACT_CAR), RIVALS.stream()).toList();
  private static final List<Integer> SIZES = List.of(1000, 10_000);
  private static final List<String> WORKLOADS =
      List.of("zipf:alpha=0.6", "zipf:alpha=1.0", "zipf:alpha=1.2", "chunks:alpha=1.0:kb=60");
  private static final double ABOUT_ZERO = 0.01;

  @Override
  public Finding examine(long requests) {
    Network line = Network.of(Topology.parse("line:10"));
    List<Caching> cachings =
        SIZES.stream()
            .flatMap(n -> POLICIES.stream().map(p -> Caching.of(p, n, Placement.EVERYWHERE)))
            .toList();
    List<Check> checks = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    var table =
        new ReportTable(
            "Workload",
            "Entries",
            "Policy",
            "Router 1",
            "Router 2",
            "Router 3",
            "Router 10",
            "Whole line");
    for (String workload : WORKLOADS) {
      List<NetworkResult> results =
          line.run(cachings, Source.workload(workload + ":requests=" + requests / 3));
      String quantity = workload + ": %s beyond the first router";
      double least = later(results, COMPACT_CAR).min().orElseThrow();
      checks.add(Role.MAIN.atLeast(ABOUT_ZERO, least, quantity.formatted(COMPACT_CAR)));
      for (String rival : RIVALS) {
        double most = later(results, rival).max().orElseThrow();
        checks.add(Role.SUPPORTING.atMost(ABOUT_ZERO, most, quantity.formatted(rival)));
      }
      charts.add(plot(workload, results));
      results.forEach(result -> addRow(table, workload, result));
    }
    return new Finding(
        "Compact CAR still hits beyond the first router",
        "In a line of ten routers that all store everything, Compact CAR also hits in the second and"
            + " later routers, where the hit ratios of FIFO and CLOCK fall to about zero (Compact"
            + " CAR paper, Section 5.4). Its text gives no numbers, workload or size for this.",
        "We run line:10 with 1,000 and 10,000 entries a router, on a third of the usual requests. A check"
            + " takes the highest hit ratio among routers 2 to 10, at the size that is worse for"
            + " the claim. We take about zero to mean 0.01 or less.",
        checks,
        charts,
        List.of(table));
  }

  private static DoubleStream later(List<NetworkResult> results, String policy) {
    return results.stream()
        .filter(result -> result.caching().policy().text().equals(policy))
        .mapToDouble(LineOfRouters::bestLaterRouter);
  }

  private static double bestLaterRouter(NetworkResult result) {
    return result.routers().stream()
        .skip(1)
        .mapToDouble(RouterResult::hitRatio)
        .max()
        .orElseThrow();
  }

  private static Plot plot(String workload, List<NetworkResult> results) {
    Plot plot =
        Plot.lines(workload + ", from router 2", Axis.linear("Router"), Axis.linear("Hit ratio"));
    for (NetworkResult result : results) {
      String name = result.caching().policy() + "/" + result.caching().entries();
      result.routers().stream()
          .skip(1)
          .forEach(router -> plot.add(name, router.router().level(), router.hitRatio()));
    }
    return plot;
  }

  private static void addRow(ReportTable table, String workload, NetworkResult result) {
    table.row(
        workload,
        result.caching().entries(),
        result.caching().policy(),
        result.router("r1").hitRatio(),
        result.router("r2").hitRatio(),
        result.router("r3").hitRatio(),
        result.router("r10").hitRatio(),
        result.hitRatio());
  }
}
