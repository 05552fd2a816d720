package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.export.PaperCost;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.StackedBars;
import org.clockhand.studies.report.Table;

/** Figure 12 of each paper. */
final class MemoryCost implements Claim {
  private static final int MILLION = 1_000_000;

  /** A figure in a paper. Those for the paper's own policy are its claim. */
  private record Figure(String policy, int millions, int megabits, Role role) {}

  /** The RAMs that do the job which the papers price. */
  private static final List<String> PRICED = List.of(Storage.POLICY, Storage.GHOSTS, Storage.ORDER);

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("clock", 10, 10, Role.SUPPORTING),
          new Figure("cush:k=1", 10, 30, Role.MAIN),
          new Figure("cush:k=16", 10, 180, Role.MAIN),
          new Figure("car", 20, 2000, Role.SUPPORTING),
          new Figure("compact-car", 20, 20, Role.MAIN));

  @Override
  public Finding examine(long requests) {
    List<Check> checks = new ArrayList<>();
    var table =
        new Table(
            "Policy",
            "Entries",
            "Paper, Mbit",
            "Its formula, Mbit",
            "Our RAM for that job, Mbit",
            "Whole engine, Mbit");
    var priced = new StackedBars("RAM for the job that the papers price", "Mbit");
    var whole = new StackedBars("All RAM of an engine with 64-bit keys", "Mbit");
    for (Figure figure : FIGURES) {
      EngineSpec spec = EngineSpec.of(figure.policy, figure.millions * MILLION);
      MemorySplit split = MemorySplit.of(IpCore.of(spec).design());
      String name = figure.policy + ", " + figure.millions + "M";
      double ours =
          megabits(PRICED.stream().mapToLong(p -> split.bits().getOrDefault(p, 0L)).sum());
      split
          .bits()
          .forEach(
              (purpose, bits) -> {
                whole.add(name, purpose, megabits(bits));
                if (PRICED.contains(purpose)) {
                  priced.add(name, purpose, megabits(bits));
                }
              });
      double formula = megabits(PaperCost.of(spec).orElseThrow().bits());
      table.row(
          figure.policy, spec.entries(), figure.megabits, formula, ours, megabits(split.total()));
      checks.add(
          figure.role.atMost(
              1.1, ours / figure.megabits, name + " entries: our bits over the paper's"));
    }
    return new Finding(
        "Memory at 10 and 20 million entries",
        "At 10 million entries CLOCK takes 10 Mbit, and CUSH 30 Mbit with k = 1 or 180 with k = 16"
            + " (CUSH paper, Section 5.4.1). At 20 million, CAR takes 2 Gbit and Compact CAR 20 Mbit"
            + " (Compact CAR paper, Section 6.1).",
        "We generate each engine and add up its RAMs. As in the papers, keys and the index are left"
            + " out. The order of the lists counts: Compact CAR's formula has no term for it, but a"
            + " swap must move either a slot number or a whole payload. The paper's figure for"
            + " CLOCK-Pro is not checked, as we have no engine for it.",
        checks,
        List.of(priced, whole),
        List.of(table));
  }

  private static double megabits(long bits) {
    return (double) bits / MILLION;
  }
}
