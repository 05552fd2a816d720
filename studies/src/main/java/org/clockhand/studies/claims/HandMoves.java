package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;

/** The CUSH paper's Table 5. */
final class HandMoves implements PaperClaim {
  private static final String WORKLOAD = "zipf:alpha=1.0:items=300000";
  private static final List<Integer> SIZES = List.of(100, 317, 1000, 3163, 10_000);

  /** The paper's hand moves at {@link #SIZES}. */
  private record Column(String policy, Role role, List<Double> perAccess, List<Double> perMiss) {}

  private static final List<Column> TABLE_5 =
      List.of(
          new Column(
              "clock",
              Role.FITTED,
              List.of(0.84, 0.74, 0.65, 0.55, 0.45),
              List.of(1.14, 1.17, 1.20, 1.25, 1.32)),
          new Column(
              "cush",
              Role.MAIN,
              List.of(0.99, 0.86, 0.71, 0.58, 0.43),
              List.of(1.45, 1.47, 1.47, 1.51, 1.51)),
          new Column(
              "compact-car:ghosts=hashed",
              Role.SUPPORTING,
              List.of(2.52, 2.21, 1.85, 1.52, 1.17),
              List.of(3.52, 3.56, 3.68, 3.73, 3.78)),
          new Column(
              "clock-pro:ghosts=hashed:history=1",
              Role.SUPPORTING,
              List.of(9.52, 13.33, 16.11, 25.20, 190.44),
              List.of(13.82, 22.44, 32.26, 62.34, 618.03)));

  @Override
  public Finding examine(long requests) {
    Curves curves =
        Curves.measure(WORKLOAD, requests, TABLE_5.stream().map(Column::policy).toList(), SIZES);
    List<Check> checks = new ArrayList<>();
    var table =
        new ReportTable(
            "Policy",
            "Entries",
            "Hit ratio, paper",
            "Hit ratio, here",
            "Moves per miss, paper",
            "Moves per miss, here");
    Plot hits =
        Plot.lines(
            "Hit ratio, here less the paper's", Axis.log("Entries"), Axis.linear("Difference"));
    Plot moves =
        Plot.lines("Moves per miss, here over the paper's", Axis.log("Entries"), Axis.log("Ratio"));
    for (Column column : TABLE_5) {
      String policy = column.policy;
      double hitGap = 0;
      double moveGap = 0;
      for (int i = 0; i < SIZES.size(); i++) {
        SimulationResult here = curves.at(policy, SIZES.get(i));
        double perMiss = column.perMiss.get(i);
        double hitRatio = 1 - column.perAccess.get(i) / perMiss;
        hitGap = Math.max(hitGap, Math.abs(here.hitRatio() - hitRatio));
        moveGap = Math.max(moveGap, Math.abs(here.handMovesPerMiss() - perMiss));
        table.row(
            policy, here.entries(), hitRatio, here.hitRatio(), perMiss, here.handMovesPerMiss());
        hits.add(policy, here.entries(), here.hitRatio() - hitRatio);
        moves.add(policy, here.entries(), here.handMovesPerMiss() / perMiss);
      }
      checks.add(column.role.atMost(0.012, hitGap, policy + ": largest gap in hit ratio"));
      checks.add(column.role.atMost(0.04, moveGap, policy + ": largest gap in moves per miss"));
    }
    return new Finding(
        "Table 5: hand moves and hit ratios",
        "Table 5 of the CUSH paper gives four policies' hand moves per access and per miss on Zipf"
            + " requests. One less their quotient is the hit ratio. Its CLOCK-Pro has more moves per"
            + " access than per miss, which cannot be, so we take those two columns as swapped.",
        "We run "
            + WORKLOAD
            + ". The paper gives no number of items or requests; ours were fitted to"
            + " its CLOCK columns, so only the other three policies are independent tests. Ghosts"
            + " collide, as they do in the paper's Compact CAR. It does not say which of its two"
            + " CLOCK-Pros the table shows, nor what it counts as a move.",
        checks,
        List.of(hits, moves),
        List.of(table));
  }
}
