package org.clockhand.studies.claims;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.export.PaperCost;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.studies.report.StackedBars;

/** Figure 12 of each paper. */
final class MemoryCost implements PaperClaim {
  private static final int MILLION = 1_000_000;

  /** What both papers allow a router. */
  private static final int SRAM_MEGABITS = 210;

  /** A figure in a paper. Those for the paper's own policy are its claim. */
  private record Figure(String policy, int millions, int megabits, Role role) {}

  /** No core has these, so its chart needs no legend for them. */
  private static final List<String> DIRECTORY = List.of(Storage.KEYS, Storage.INDEX);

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
        new ReportTable(
            "Policy",
            "Entries",
            "Paper, Mbit",
            "Its formula, Mbit",
            "Our core, Mbit",
            "Engine, index in DRAM, Mbit",
            "Its DRAM, MB",
            "Engine, index on the chip, Mbit");
    var cores = new StackedBars("RAM of a core, which the papers price", "Mbit");
    var split = new StackedBars("RAM on the chip of an engine with its index in DRAM", "Mbit");
    var whole = new StackedBars("RAM of an engine with its index on the chip", "Mbit");
    for (Figure figure : FIGURES) {
      EngineSpec spec = EngineSpec.of(figure.policy, figure.millions * MILLION);
      MemorySplit core = MemorySplit.of(spec.withPart(Part.CORE));
      MemorySplit engine = MemorySplit.of(spec);
      MemorySplit onChip = MemorySplit.of(spec.withIndex(Index.AXI));
      String name = figure.policy + ", " + figure.millions + "M";
      core.bits()
          .forEach(
              (purpose, bits) -> {
                if (!DIRECTORY.contains(purpose)) {
                  cores.add(name, purpose, megabits(bits));
                }
              });
      engine.bits().forEach((purpose, bits) -> whole.add(name, purpose, megabits(bits)));
      onChip.bits().forEach((purpose, bits) -> split.add(name, purpose, megabits(bits)));
      double ours = megabits(core.total());
      double formula = megabits(PaperCost.of(spec).orElseThrow().bits());
      table.row(
          figure.policy,
          spec.entries(),
          figure.megabits,
          formula,
          ours,
          megabits(onChip.total()),
          (double) AxiIndexShape.of(spec).bytes() / MILLION,
          megabits(engine.total()));
      checks.add(
          figure.role.atMost(
              1.1, ours / figure.megabits, name + " entries: our core's bits over the paper's"));
      checks.addAll(ofEngine(figure, name + " entries, index in DRAM: ", megabits(onChip.total())));
    }
    return new Finding(
        "Memory at 10 and 20 million entries",
        "At 10 million entries CLOCK takes 10 Mbit, and CUSH 30 Mbit with k = 1 or 180 with k = 16"
            + " (CUSH paper, Section 5.4.1). At 20 million, CAR takes 2 Gbit and Compact CAR 20 Mbit"
            + " (Compact CAR paper, Section 6.1). Both papers allow a router 210 Mbit of SRAM, which holds their own policies and not CAR.",
        "We generate each policy's core, the circuit that the papers price, and add up its RAMs. A"
            + " core has no keys, no index and no map from positions to slots. So we also judge the"
            + " whole engine, with 64-bit keys, that keeps those in DRAM (--index axi), by all the"
            + " RAMs on its chip. The engine that keeps them on the chip stands beside both, and is"
            + " not judged. Each word of CUSH's ghost tables"
            + " carries an epoch, so that a table is cleared at once. The paper's formula has no"
            + " term for that, and it adds up to 7%, which we count. The paper's figure for"
            + " CLOCK-Pro is not checked, as we have no core for it.",
        checks,
        List.of(cores, split, whole),
        List.of(table));
  }

  private static List<Check> ofEngine(Figure figure, String name, double megabits) {
    String sram = name + "our engine's Mbit on the chip";
    return List.of(
        figure.role.atMost(
            1.1, megabits / figure.megabits, name + "our engine's bits over the paper's"),
        figure.megabits <= SRAM_MEGABITS
            ? figure.role.atMost(SRAM_MEGABITS, megabits, sram)
            : figure.role.atLeast(SRAM_MEGABITS, megabits, sram));
  }

  private static double megabits(long bits) {
    return (double) bits / MILLION;
  }
}
