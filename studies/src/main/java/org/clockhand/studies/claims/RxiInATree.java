package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** The RXI paper's Figure 6. */
final class RxiInATree implements PaperClaim {
  private static final String RXI = "rxi:arithmetic=float";
  private static final double PAPERS_HIT_RATIO = 0.0805;
  private static final int TOLERANCE = 5;
  private static final List<Integer> SIZES = List.of(200, 800, 1400, 2000);

  /** {@code gain} is the paper's, in per cent. */
  private record Rival(String policy, int gain) {}

  private record Reading(String name, String workload) {}

  private static final List<Rival> RIVALS = List.of(new Rival("lru", 32), new Rival("lfu", 20));
  private static final List<String> POLICIES = List.of(RXI, "lru", "lfu");
  private static final List<Reading> READINGS =
      List.of(
          new Reading("A chunk a second", "video"),
          new Reading("100 viewers at once", "video:speed=5.7"));

  @Override
  public Finding examine(long requests) {
    Network tree = Network.of(Topology.parse("tree:5"));
    List<Caching> cachings =
        POLICIES.stream()
            .flatMap(p -> SIZES.stream().map(n -> Caching.of(p, n, Placement.EVERYWHERE)))
            .toList();
    List<Check> checks = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    var table =
        new ReportTable(
            "Reading", "Policy", "Mean hit ratio", "The paper's", "RXI's gain, %", "The paper's");
    for (Reading reading : READINGS) {
      List<NetworkResult> results =
          tree.run(cachings, Source.workload(reading.workload + ":requests=" + requests / 3));
      double rxi = mean(results, RXI);
      table.row(reading.name, RXI, rxi, PAPERS_HIT_RATIO, null, null);
      for (Rival rival : RIVALS) {
        double theirs = mean(results, rival.policy);
        double gain = 100 * (rxi / theirs - 1);
        double papers = PAPERS_HIT_RATIO / (1 + rival.gain / 100.0);
        table.row(reading.name, rival.policy, theirs, papers, gain, rival.gain);
        String quantity = reading.name + ": RXI's gain over " + rival.policy;
        checks.add(Role.MAIN.atLeast(1, gain, quantity + ", in %"));
        checks.add(
            Role.SUPPORTING.atMost(
                TOLERANCE,
                Math.abs(gain - rival.gain),
                quantity + ", in points from the paper's " + rival.gain + "%"));
      }
      charts.add(plot(reading, results));
    }
    return new Finding(
        "RXI hits more often than LRU and LFU in a tree",
        "In a binary tree of five levels, with 200 to 2,000 chunks a router, the routers' mean hit"
            + " ratio is 8.05% with RXI: 32% more than with LRU, and 20% more than with LFU (RXI"
            + " paper, Section 4.1). The rivals' ratios in the table follow from those three.",
        "We run the paper's videos on tree:5 on a third of the usual requests, and average each router's"
            + " hit ratio over the routers and four sizes. A viewer arrives every second. The paper"
            + " gives a chunk a second only as an example, which makes 570 viewers at once, and it"
            + " also speaks of 100 viewers, so we run both readings. It gives no length of run,"
            + " Pareto shape or kind of LFU: our shape is 2, and our LFU counts only while a chunk"
            + " is resident. Its third rival, TLP-TTH, is left out.",
        checks,
        charts,
        List.of(table));
  }

  private static double mean(List<NetworkResult> results, String policy) {
    return results.stream()
        .filter(result -> result.caching().policy().text().equals(policy))
        .mapToDouble(result -> result.all().meanHitRatio())
        .average()
        .orElseThrow();
  }

  private static Plot plot(Reading reading, List<NetworkResult> results) {
    Plot plot =
        Plot.lines(reading.name, Axis.linear("Entries"), Axis.linear("Mean hit ratio of a router"));
    for (NetworkResult result : results) {
      Caching caching = result.caching();
      plot.add(caching.policy().name(), caching.entries(), result.all().meanHitRatio());
    }
    return plot;
  }
}
