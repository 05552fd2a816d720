package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Plot;

/** The CUSH paper's Figures 7 to 9. */
final class LoopResistance implements PaperClaim {
  private static final String WORKLOAD = "chunks:alpha=1.2:kb=1.5";
  private static final List<Integer> SIZES = List.of(1000, 3163, 10_000, 31_623);
  private static final List<Integer> CELLS = List.of(1, 2, 4);
  private static final List<Integer> BITS = List.of(1, 2, 4);
  private static final String IDEAL = "clock-pro:history=1";
  private static final String REAL = "clock-pro:ghosts=hashed:history=1";
  private static final List<String> RIVALS =
      List.of("clock", "compact-car:ghosts=hashed", REAL, IDEAL, "opt");

  @Override
  public Finding examine(long requests) {
    List<String> cushes = BITS.stream().flatMap(b -> CELLS.stream().map(k -> cush(k, b))).toList();
    Curves curves =
        Curves.measure(
            WORKLOAD, requests, Stream.concat(cushes.stream(), RIVALS.stream()).toList(), SIZES);
    double usual = curves.meanHitRatio(cush(4, 1));
    double bestOther =
        cushes.stream()
            .filter(name -> !name.equals(cush(4, 4)))
            .mapToDouble(curves::meanHitRatio)
            .max()
            .orElseThrow();

    List<Check> checks = new ArrayList<>();
    checks.add(
        Role.MAIN.atLeast(
            0.01, usual - curves.meanHitRatio("clock"), "Gain of k=4, b=1 over CLOCK"));
    checks.add(
        Role.SUPPORTING.atLeast(
            0.9,
            usual / curves.meanHitRatio(REAL),
            "Hits of k=4, b=1 over those of CLOCK-Pro with colliding ghosts"));
    checks.add(
        Role.SUPPORTING.atLeast(
            0.9,
            usual / curves.meanHitRatio(IDEAL),
            "Hits of k=4, b=1 over those of CLOCK-Pro with exact ghosts"));
    Plot byCells =
        Plot.lines(
            "CUSH by the size of its ghost tables",
            Axis.linear("k"),
            Axis.linear("Mean hit ratio"));
    for (int b : BITS) {
      CELLS.forEach(k -> byCells.add("b=" + b, k, curves.meanHitRatio(cush(k, b))));
      double gain = curves.meanHitRatio(cush(4, b)) - curves.meanHitRatio(cush(1, b));
      checks.add(Role.SUPPORTING.atLeast(0.001, gain, "Gain of k=4 over k=1, with b=" + b));
    }
    checks.add(
        Role.SUPPORTING.atLeast(
            0,
            curves.meanHitRatio(cush(4, 4)) - bestOther,
            "Gain of k=4, b=4 over the best other CUSH"));
    List<String> shown = Stream.concat(Stream.of(cush(4, 1), cush(4, 4)), RIVALS.stream()).toList();
    return new Finding(
        "CUSH resists loops, the better with more k and b",
        "On chunks, CUSH hits in caches too small for CLOCK, and about as often as CLOCK-Pro. A larger"
            + " k is usually better, and k = 4 with b = 4 is best (CUSH paper, Sections 5.1 and 5.2).",
        "We run "
            + WORKLOAD
            + ", in which every download of a popular content is a lap of a loop. The"
            + " checks compare hit ratios averaged over the table's sizes. The paper has no"
            + " pseudocode, so this tests our reading of its text.",
        checks,
        List.of(curves.plot(WORKLOAD, shown), byCells),
        List.of(curves.table("Hit ratio")));
  }

  private static String cush(int k, int b) {
    return "cush:k=" + k + ":b=" + b;
  }
}
