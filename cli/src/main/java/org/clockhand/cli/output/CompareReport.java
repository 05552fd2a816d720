package org.clockhand.cli.output;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.export.PaperCost;
import org.clockhand.studies.report.Badge;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Page;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.compare.CosimSample;
import org.clockhand.testbench.compare.Service;
import org.clockhand.testbench.synth.Cost;
import org.clockhand.testbench.synth.Shortage;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;
import org.clockhand.testbench.synth.Timing;
import org.jspecify.annotations.Nullable;

/** The HTML report of {@code compare}. */
public final class CompareReport {
  private static final String ROUND_TRIPS =
      "Records are read ahead of a hand that moves in order. A policy whose victims lie at random positions, as those of a linked list do, pays a round trip to the memory for each.";

  private final Comparison comparison;
  private final CompareCharts charts;
  private final List<Candidate> front;
  private final Page page = new Page("Cache engines compared");

  private CompareReport(Comparison comparison) {
    this.comparison = comparison;
    this.charts = new CompareCharts(comparison);
    this.front = comparison.paretoFront();
  }

  public static String html(
      Comparison comparison, String source, @Nullable Long budget, String command) {
    var report = new CompareReport(comparison);
    report.introduction(source, budget);
    report.hits();
    report.memory();
    report.logic();
    report.cycles();
    report.everyEngine();
    report.method(command);
    return report.page.html();
  }

  private void introduction(String source, @Nullable Long budget) {
    page.finding(CompareFinding.of(comparison, budget));
    CompareFinding.refusals(comparison).ifPresent(page::paragraph);
    Candidate any = comparison.candidates().get(0);
    page.paragraph(
        format(
            "%,d requests of %s, from an empty cache, with %d-bit keys. A dash marks what was not measured.",
            any.service().requests(), source, any.engine().keyBits()));
  }

  private void hits() {
    String ram =
        charts.hasAxiIndex()
            ? "RAM is what an engine holds on the chip: the policy's state, and the directory's buffers, which outweigh the state of a small cache. The keys and their index lie in DRAM."
            : "RAM is all that an engine holds: policy, keys and index, but no payloads.";
    List<Chart> shown = new ArrayList<>(List.of(charts.hitsByEntries(), charts.hitsByRam()));
    if (charts.hasAxiIndex()) {
      shown.add(charts.dramByEntries());
      CompareFinding.sampling(comparison).ifPresent(note -> shown.add(charts.burstsByEntries()));
    }
    page.heading("Hit ratio")
        .paragraph(
            ram
                + " The grey band is the Pareto front: no engine here has more hits in as little RAM.")
        .charts(shown);
  }

  private void memory() {
    List<Candidate> shown = charts.atLargestCommonSize();
    page.heading("Memory")
        .paragraph(
            "A core is the replacement logic alone, which is what the papers' formulas price. They"
                + " also count a few registers, which are not RAM. An engine adds a directory: each"
                + " key, and an index that finds it, for ghosts too where the policy keeps their keys."
                + (charts.hasAxiIndex()
                    ? " Here those lie in DRAM, and only the directory's buffers count."
                    : ""))
        .table(table(shown, CompareReport::core))
        .charts(List.of(charts.wholeMemory(), charts.policyMemory()));
    List<String> purposes =
        shown.stream().flatMap(each -> each.memory().bits().keySet().stream()).distinct().toList();
    page.table(table(shown, (row, each) -> memory(row, each.memory(), purposes)));
  }

  private static Row memory(Row row, MemorySplit memory, List<String> purposes) {
    purposes.forEach(use -> row.put(CompareCharts.label(use), memory.bits().getOrDefault(use, 0L)));
    return row.put("Total bits", memory.total());
  }

  private static Row core(Row row, Candidate candidate) {
    return withCore(row.put("Engine's bits", candidate.memory().total()), candidate)
        .put("Paper's formula", PaperCost.of(candidate.engine()).map(PaperCost::formula));
  }

  private static Row withCore(Row row, Candidate candidate) {
    return row.put("Core's bits", SynthRows.coreBits(candidate))
        .put("Paper's bits", PaperCost.of(candidate.engine()).map(PaperCost::bits));
  }

  private void logic() {
    page.heading("Logic and request rate");
    List<SynthResult> results = results();
    if (results.isEmpty()) {
      page.paragraph("Nothing was synthesized.");
      return;
    }
    Target target = results.get(0).target();

    List<Chart> shown = new ArrayList<>(List.of(charts.logic(target)));
    charts.requestRate().ifPresent(shown::add);
    List<Candidate> synthesized =
        comparison.candidates().stream().filter(each -> each.synthesis().isPresent()).toList();
    page.paragraph(clockMethod(target))
        .charts(shown)
        .table(table(synthesized, CompareReport::logic));
  }

  private static Row logic(Row row, Candidate candidate) {
    SynthResult result = candidate.synthesis().orElseThrow();
    Optional<Cost> cost = result.cost();
    Optional<Cost> core = candidate.coreSynthesis().flatMap(SynthResult::cost);
    if (result.target() == Target.ASIC) {
      row.put("Area", cost.map(Cost::area)).put("Core's area", core.map(Cost::area));
    } else {
      row.put("LUTs", cost.map(Cost::luts)).put("Core's LUTs", core.map(Cost::luts));
    }
    row.put("Flip-flops", cost.map(Cost::ffs))
        .put("Core's flip-flops", core.map(Cost::ffs))
        .put("RAM blocks", cost.map(Cost::ramBlocks));
    if (result.target() == Target.XCUP) {
      row.put("UltraRAMs", cost.map(Cost::ultraRams));
    }
    return row.put("MHz", result.timing().map(Timing::fmaxMhz))
        .put("M requests/s", candidate.requestsPerSecond().map(rate -> rate / 1e6))
        .put(
            "Does not fit",
            result.shortages().stream().map(CompareReport::shortage).collect(joining(", ")));
  }

  private static String shortage(Shortage shortage) {
    return format("%,d %s, of %,d", shortage.needed(), shortage.resource(), shortage.available());
  }

  private static String clockMethod(Target target) {
    String rate = " The request rate is the clock rate over the mean cycles of a request.";
    return switch (target) {
      case ICE40 ->
          "Synthesized for iCE40. An engine has a clock rate only if it was routed, for which it must fit the HX8K."
              + rate;
      case ASIC ->
          "Synthesized to standard cells. Area and clock leave out the RAMs and all wires." + rate;
      case XC7 ->
          "Synthesized for the 7 series. The clock is from cell delays with no wires, so a chip will be slower."
              + rate;
      case ECP5, XCUP ->
          "Synthesized for "
              + target
              + ", which is not timed, so there is no clock or request rate.";
    };
  }

  private void cycles() {
    page.heading("Cycles per request");
    if (comparison.candidates().stream().anyMatch(each -> each.service().isTimed())) {
      page.paragraph(
          "From one response to the next, in the cycle-accurate model, when requests never pause"
              + " and responses never wait. The worst is the worst on this source, not a bound.");
    }
    CompareFinding.sampling(comparison).ifPresent(page::paragraph);
    List<Chart> shown = charts.cycles();
    if (shown.isEmpty()) {
      page.paragraph("Nothing was co-simulated.");
    }
    if (charts.hasAxiIndex()) {
      page.paragraph(ROUND_TRIPS);
    }
    page.charts(shown);
  }

  private void everyEngine() {
    page.heading("Every engine").table(table(comparison.candidates(), this::overview));
  }

  private Row overview(Row row, Candidate candidate) {
    Service service = candidate.service();
    row.put("Hit ratio", service.hitRatio()).put("RAM bits", candidate.memory().total());
    withCore(row, candidate);
    if (charts.hasAxiIndex()) {
      row.put("DRAM bytes", CompareCharts.dramBytes(candidate))
          .put("Bursts a request", CompareCharts.bursts(candidate))
          .put("Mean cycles", service.sample().map(CosimSample::cycles));
    } else {
      boolean timed = service.isTimed();
      row.put(
              "Mean cycles",
              timed ? service.meanCycles() : service.sample().map(CosimSample::cycles))
          .put("99th percentile", timed ? service.p99Cycles() : null)
          .put("Worst", timed ? service.worstCycles() : null);
    }
    return row.put("Pareto", front.contains(candidate) ? new Badge("front", Badge.Tone.GOOD) : "");
  }

  /** A line for each engine, with the columns that {@code more} adds to its name. */
  private static ReportTable table(List<Candidate> shown, BiConsumer<Row, Candidate> more) {
    List<Row> rows = new ArrayList<>();
    for (Candidate each : shown) {
      Row row =
          new Row().put("Policy", each.engine().policy()).put("Entries", each.engine().entries());
      more.accept(row, each);
      rows.add(row);
    }
    return Row.table(rows);
  }

  private void method(String command) {
    List<String> tools = new ArrayList<>(List.of("Clockhand " + Program.version()));
    results().stream().flatMap(result -> result.tools().stream()).distinct().forEach(tools::add);
    page.heading("Command and tools").code(command).code(String.join("\n", tools));
  }

  private List<SynthResult> results() {
    return comparison.candidates().stream().flatMap(each -> each.synthesis().stream()).toList();
  }
}
