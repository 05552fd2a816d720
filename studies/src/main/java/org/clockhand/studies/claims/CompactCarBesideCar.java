package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Chart;

/** The Compact CAR paper's Figures 5 and 6. */
final class CompactCarBesideCar implements PaperClaim {
  private static final List<String> POLICIES =
      List.of("compact-car", "car", "clock", "fifo", "opt");
  private static final List<Integer> SIZES = List.of(10, 100, 1000, 10_000, 100_000);
  private static final List<String> WORKLOADS =
      List.of(
          "zipf:alpha=0.6",
          "zipf:alpha=0.8",
          "zipf:alpha=1.0",
          "zipf:alpha=1.2",
          "chunks:alpha=1.0:kb=60",
          "chunks:alpha=1.2:kb=1.5");

  @Override
  public Finding examine(long requests) {
    List<Check> checks = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    for (String workload : WORKLOADS) {
      Curves curves = Curves.measure(workload, requests, POLICIES, SIZES);
      double loss =
          SIZES.stream()
              .mapToDouble(n -> curves.hitRatio("car", n) - curves.hitRatio("compact-car", n))
              .max()
              .orElseThrow();
      checks.add(Role.MAIN.atMost(0.01, loss, workload + ": largest loss of hit ratio to CAR"));
      charts.add(curves.plot(workload, POLICIES));
    }
    return new Finding(
        "Compact CAR hits as often as CAR",
        "Compact CAR's swaps disturb the order of its lists, yet its hit ratio stays comparable to"
            + " CAR's (Compact CAR paper, Section 5.2).",
        "We run both on whole contents and on chunks, at 10 to 100,000 entries, and take comparable"
            + " to mean no more than 0.01 lower at any size.",
        checks,
        charts,
        List.of());
  }
}
