package org.clockhand.studies.benchmark;

import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.verilog.VerilogDesign;

/** Prints each engine's RAM bits an entry beside its target, and exits with 1 if one is missed. */
public final class MemoryBenchmark {
  private static final int ENTRIES = 16_384;
  private static final List<Integer> ODD_SIZES = List.of(10_000, 20_000);
  private static final double MOST_DRIFT = 0.1;
  private static final double LEAST_SAVING_OVER_CAR = 21;

  private MemoryBenchmark() {}

  /** One engine's bits an entry, at the usual size and at those between powers of two. */
  record Row(String policy, double most, double bits, List<Double> oddBits) {
    static Row of(String policy, double most) {
      List<Double> odd = ODD_SIZES.stream().map(entries -> bitsPerEntry(policy, entries)).toList();
      return new Row(policy, most, bitsPerEntry(policy, ENTRIES), odd);
    }

    boolean isMet() {
      return bits <= most
          && oddBits.stream().allMatch(odd -> Math.abs(odd / bits - 1) <= MOST_DRIFT);
    }
  }

  static List<Row> rows() {
    double belowCar = bitsPerEntry("car", ENTRIES) - LEAST_SAVING_OVER_CAR;
    return List.of(
        Row.of("clock", 100),
        Row.of("cush", 106),
        Row.of("cush-plus", 112),
        Row.of("compact-car", Math.min(220, belowCar)),
        Row.of("compact-car:ghosts=fingerprints", 165));
  }

  public static void main(String[] args) {
    System.out.println(
        "policy                           RAM bits an entry at 16,384 (target)  at 10,000  at 20,000  verdict");
    List<Row> rows = rows();
    for (Row row : rows) {
      System.out.printf(
          Locale.ROOT,
          "%-31s  %27.2f %8s  %9.2f  %9.2f  %s%n",
          row.policy,
          row.bits,
          "(" + row.most + ")",
          row.oddBits.get(0),
          row.oddBits.get(1),
          row.isMet() ? "met" : "MISSED");
    }
    System.out.printf(
        Locale.ROOT,
        "%-31s  %27.2f   compact-car must need %.0f less%n",
        "car",
        bitsPerEntry("car", ENTRIES),
        LEAST_SAVING_OVER_CAR);
    System.exit(rows.stream().allMatch(Row::isMet) ? 0 : 1);
  }

  private static double bitsPerEntry(String policy, int entries) {
    VerilogDesign design =
        Engines.generate(EngineSpec.of(policy, entries).withFixedSeed(), "engine");
    return (double) MemorySplit.of(design).total() / entries;
  }
}
