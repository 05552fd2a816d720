package org.clockhand.studies.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.synth.Cost;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;
import org.clockhand.testbench.synth.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Prints what content stores cost, as Markdown tables, and exits with 1 if one misses its target.
 * Payloads lie behind AXI4 in all but the small one, since no FPGA holds these.
 */
public final class StoreCostBenchmark {

  private static final double MOST_MEGABITS = 30;

  private static final int ENTRIES = 16_384;
  private static final int PAPERS_ENTRIES = 20_000_000;

  /** It takes most logic cells and RAM blocks of the HX8K. Fuller, nextpnr crawls. */
  private static final EngineSpec SMALL =
      EngineSpec.of("clock", 7)
          .withKeyBits(16)
          .withContentStore(
              ContentStoreShape.DEFAULT
                  .withUserBits(4)
                  .withMaxPacketBytes(256)
                  .withCounterBits(16)
                  .withPending(16));

  private final ReportTable logic =
      new ReportTable(
          "Cost of a content store",
          "LUTs",
          "Flip-flops",
          "RAM blocks",
          "Longest path, ns",
          "Target");
  private final Targets targets = new Targets();

  private StoreCostBenchmark() {}

  public static void main(String[] args) {
    var bench = new StoreCostBenchmark();
    bench.addWidths();
    SynthResult small = Synth.on(Target.ICE40).routeWhatFits().run(SMALL);
    bench.add(
        "Small, routed on the HX8K",
        small,
        bench.targets.verdict("Routes", small.fits() && small.timing().isPresent()));

    EngineSpec papers = store("compact-car", PAPERS_ENTRIES, 512).withIndex(Index.AXI);
    double megabits = Synth.on(Target.XC7).memoryBits(papers) / 1e6;
    var memory =
        new ReportTable(
            "With 20,000,000 entries",
            "Mbit on the chip",
            "Index and records, GB",
            "Payloads, GB",
            "Target");
    memory.row(
        "512 bits, `compact-car` in DRAM",
        megabits,
        IndexPorts.bytes(papers) / 1e9,
        papers.contentStore().payloadBytes(PAPERS_ENTRIES) / 1e9,
        bench.targets.verdict(MOST_MEGABITS, megabits <= MOST_MEGABITS));
    bench.targets.finish(bench.logic, memory);
  }

  private static EngineSpec store(String policy, int entries, int bits) {
    return EngineSpec.of(policy, entries)
        .withContentStore(ContentStoreShape.DEFAULT.withDataBits(bits).withPayload(Payload.AXI));
  }

  private void addWidths() {
    // The widest take longest, so they start first.
    List<EngineSpec> stores =
        new ArrayList<>(List.of(store("compact-car", ENTRIES, 512).withIndex(Index.AXI)));
    IntStream.of(512, 256, 128, 64).forEach(bits -> stores.add(store("cush-plus", ENTRIES, bits)));
    List<SynthResult> results = Synth.on(Target.XC7).run(stores);
    for (int i = stores.size() - 1; i >= 0; i--) {
      int bits = stores.get(i).contentStore().dataBits();
      boolean met = results.get(i).timing().orElseThrow().pathNs() <= Targets.LONGEST_PATH_NS;
      add(
          bits + " bits" + (stores.get(i).index() == Index.AXI ? ", `compact-car` in DRAM" : ""),
          results.get(i),
          bits == 512 ? targets.verdict(Targets.LONGEST_PATH_NS, met) : null);
    }
  }

  private void add(String name, SynthResult result, @Nullable String verdict) {
    Cost cost = result.cost().orElseThrow();
    logic.row(
        name,
        cost.luts().orElseThrow(),
        cost.ffs(),
        cost.ramBlocks().orElseThrow(),
        result.timing().map(Timing::pathNs).orElse(null),
        verdict);
  }
}
