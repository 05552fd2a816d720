package org.clockhand.studies.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.ndn.ContentStoreCosim;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.Target;

/**
 * Prints the content store's rates as a Markdown table, and exits with 1 if it misses its target.
 * Cycles come from co-simulation with no stalls, and clocks from synthesis.
 */
public final class ContentStoreBenchmark {
  private static final double LEAST_BEAT_USE = 0.9;
  private static final int ENTRIES = 1_024;
  private static final int REQUESTS = 40_000;

  /** Requests spread evenly over so many times the names that fit. */
  private static final double LOW_HIT_RATIO = 10;

  private static final double BALANCED = 1.85;
  private static final double HIGH_HIT_RATIO = 1.1;

  /** It takes 82% of the logic cells of the HX8K, and every RAM block. Fuller, nextpnr crawls. */
  private static final EngineSpec SMALL =
      EngineSpec.of("clock", 7)
          .withKeyBits(16)
          .withContentStore(
              ContentStoreShape.DEFAULT
                  .withUserBits(4)
                  .withMaxPacketBytes(256)
                  .withCounterBits(16)
                  .withPending(16));

  private ContentStoreBenchmark() {}

  public static void main(String[] args) {
    var table =
        new ReportTable(
            "Content store",
            "MHz",
            "Beats a cycle, few hits",
            "Half",
            "Many",
            "Gb/s, few hits",
            "Many",
            "M Interests/s, no hits");
    Synth cells = Synth.on(Target.ASIC);
    EngineSpec engine = EngineSpec.of("cush-plus", ENTRIES);
    boolean met = true;
    for (Payload payload : Payload.values()) {
      EngineSpec store = engine.withContentStore(ContentStoreShape.DEFAULT.withPayload(payload));
      met &= addRow(table, "64 bits, `" + payload + "`", store, cells) >= LEAST_BEAT_USE;
    }
    addRow(
        table,
        "128 bits, `ram`",
        engine.withContentStore(ContentStoreShape.DEFAULT.withDataBits(128)),
        cells);
    addRow(table, "Small, on the iCE40", SMALL, Synth.on(Target.ICE40).route());
    System.out.print(table.markdown());
    System.out.printf(
        Locale.ROOT,
        "%nThe target for 64 bits is %.2f beats a cycle, at few hits and at many: %s.%n",
        LEAST_BEAT_USE,
        met ? "met" : "MISSED");
    System.exit(met ? 0 : 1);
  }

  /** Returns the lesser beat use of those at a low and at a high hit ratio. */
  private static double addRow(ReportTable table, String name, EngineSpec store, Synth synth) {
    double mhz = synth.run(store).timing().orElseThrow().fmaxMhz();
    double low = beatUse(store, LOW_HIT_RATIO);
    double high = beatUse(store, HIGH_HIT_RATIO);
    double gigabits = mhz * store.contentStore().dataBits() / 1e3;
    table.row(
        name,
        mhz,
        low,
        beatUse(store, BALANCED),
        high,
        low * gigabits,
        high * gigabits,
        mhz / cyclesPerMiss(store));
    return Math.min(low, high);
  }

  private static double beatUse(EngineSpec store, double namesPerSlot) {
    long names = Math.round(store.entries() * namesPerSlot);
    return run(store, Source.workload("uniform:items=" + names + ":requests=" + REQUESTS))
        .beatUse();
  }

  private static double cyclesPerMiss(EngineSpec store) {
    Op[] ops = new Op[REQUESTS];
    Arrays.fill(ops, Op.LOOKUP);
    return (double) run(store, Source.of(ops, LongStream.range(0, REQUESTS).toArray())).cycles()
        / REQUESTS;
  }

  private static ContentStoreCounts run(EngineSpec store, Source requests) {
    return ContentStoreCosim.of(store).run(Traffic.of(requests)).assertPassed().counts();
  }
}
