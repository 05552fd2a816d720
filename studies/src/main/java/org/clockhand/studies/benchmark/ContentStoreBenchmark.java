package org.clockhand.studies.benchmark;

import java.util.List;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.ndn.ContentStoreCosim;

/**
 * Prints the content store's rates as Markdown tables, and exits with 1 if one misses its target.
 * All are of 1,024 entries with the default admission.
 */
public final class ContentStoreBenchmark {
  private static final double MOST_CYCLES_A_MISS = 4;
  private static final double LEAST_BUSY = 0.9;

  private static final int ENTRIES = 1_024;
  private static final int LATE = 100;

  /** Further Interests between one and its Data, which stand for a round trip. */
  private static final int ROUND_TRIP = 256;

  private final ReportTable rates =
      new ReportTable(
          "Content store",
          "Cycles a miss",
          "Data",
          "Data at once",
          "Replies",
          "Half hits",
          "Not NDN",
          "Targets");
  private final ReportTable names =
      new ReportTable("Cycles a miss, by the name's bytes", "16", "120", "1,000");
  private final ReportTable narrow = new ReportTable("At 64 bits", "Few hits", "Many", "Target");
  private final Targets targets = new Targets();

  private ContentStoreBenchmark() {}

  public static void main(String[] args) {
    var bench = new ContentStoreBenchmark();
    for (int bits : List.of(64, 128, 256)) {
      bench.addRates(bits + " bits, `axi`", store("cush-plus", bits, Payload.AXI), false);
    }
    for (Payload payload : Payload.values()) {
      EngineSpec widest = store("cush-plus", 512, payload);
      bench.addRates("512 bits, `" + payload + "`", widest, true);
      bench.addNames("512 bits, `" + payload + "`", widest);
      bench.addNarrow(payload);
    }
    bench.addRates(
        "512 bits, `compact-car` in DRAM",
        store("compact-car", 512, Payload.AXI).withIndex(Index.AXI),
        false);
    bench.targets.finish(bench.rates, bench.names, bench.narrow);
  }

  private static EngineSpec store(String policy, int bits, Payload payload) {
    return EngineSpec.of(policy, ENTRIES)
        .withFixedSeed()
        .withContentStore(ContentStoreShape.DEFAULT.withDataBits(bits).withPayload(payload));
  }

  private void addRates(String name, EngineSpec store, boolean hasTargets) {
    var measured = new StoreRates(store, LATE);
    double miss = measured.cyclesPerMiss(StoreRates.NAME_BYTES);
    double data = measured.busyWithData(ROUND_TRIP);
    double atOnce = measured.busyWithData(0);
    double replies = measured.busyWithReplies();
    double foreign = measured.busyWithForeignFrames();
    boolean met =
        miss <= MOST_CYCLES_A_MISS
            && Math.min(replies, Math.min(data, atOnce)) >= LEAST_BUSY
            && foreign >= 1;
    rates.row(
        name,
        miss,
        data,
        atOnce,
        replies,
        measured.busyAt(0.5),
        foreign,
        hasTargets
            ? targets.verdict(MOST_CYCLES_A_MISS + ", " + LEAST_BUSY + " and 1", met)
            : null);
  }

  private void addNames(String name, EngineSpec store) {
    var measured = new StoreRates(store, LATE);
    names.row(
        name,
        measured.cyclesPerMiss(16),
        measured.cyclesPerMiss(120),
        measured.cyclesPerMiss(1_000));
  }

  /** With the co-simulation's usual packets and memory, at hit ratios of 0.1 and 0.9. */
  private void addNarrow(Payload payload) {
    ContentStoreCosim cosim = ContentStoreCosim.of(store("cush-plus", Long.SIZE, payload));
    double few = busyWith(cosim, 10);
    double many = busyWith(cosim, 1.1);
    narrow.row(
        "`" + payload + "`",
        few,
        many,
        targets.verdict(LEAST_BUSY, Math.min(few, many) >= LEAST_BUSY));
  }

  private static double busyWith(ContentStoreCosim cosim, double namesPerSlot) {
    String requests = "uniform:requests=40000:items=" + Math.round(ENTRIES * namesPerSlot);
    return cosim.run(Traffic.of(Source.workload(requests))).assertPassed().counts().beatUse();
  }
}
