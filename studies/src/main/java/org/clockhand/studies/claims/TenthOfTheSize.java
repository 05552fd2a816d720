package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** The Compact CAR paper's headline. */
final class TenthOfTheSize implements PaperClaim {
  private static final List<String> POLICIES = List.of("compact-car", "fifo", "clock");
  private static final List<String> WORKLOADS =
      List.of("zipf:alpha=0.6", "zipf:alpha=0.8", "zipf:alpha=1.0", "zipf:alpha=1.2");
  private static final List<Integer> SIZES =
      List.of(10, 32, 100, 317, 1000, 3163, 10_000, 31_623, 100_000);

  @Override
  public Finding examine(long requests) {
    List<Curves> measured =
        WORKLOADS.stream().map(w -> Curves.measure(w, requests, POLICIES, SIZES)).toList();
    List<Check> checks = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    var table = new ReportTable("Rival", "Workload", "Least factor", "Greatest factor");
    for (String rival : POLICIES.subList(1, POLICIES.size())) {
      Plot plot =
          Plot.lines(
              "The size at which " + rival + " matches compact-car",
              Axis.log("Entries of compact-car"),
              Axis.linear("Times as many entries"));
      double best = 0;
      for (int i = 0; i < WORKLOADS.size(); i++) {
        Curves curves = measured.get(i);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int size : SIZES) {
          double factor = curves.sizeFor(rival, curves.hitRatio("compact-car", size)) / size;
          if (!Double.isNaN(factor)) {
            plot.add(WORKLOADS.get(i), size, factor);
            least = Math.min(least, factor);
            greatest = Math.max(greatest, factor);
          }
        }
        table.row(rival, WORKLOADS.get(i), least, greatest);
        best = Math.max(best, greatest);
      }
      checks.add(
          Role.MAIN.atLeast(
              10, best, "Times the entries that " + rival + " needs, in the best case"));
      charts.add(plot);
    }
    return new Finding(
        "The same hit ratio at a tenth of the size",
        "In the best case, Compact CAR matches FIFO and CLOCK with a tenth of their entries (Compact"
            + " CAR paper, Section 5.2). Its abstract gives the tenth without that condition.",
        "For each size of Compact CAR we interpolate the size at which the rival has the same hit"
            + " ratio, on Zipf requests over 300,000 items. The checks take the best case; the plots"
            + " and the table show the others.",
        checks,
        charts,
        List.of(table));
  }
}
