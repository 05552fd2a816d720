package org.clockhand.cli.output;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.PaperCost;
import org.clockhand.studies.report.Badge;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Page;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.synth.Shortage;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;
import org.clockhand.testbench.synth.Timing;
import org.jspecify.annotations.Nullable;

/** The HTML report of {@code compare}. */
public final class CompareReport {
  private final Comparison comparison;
  private final CompareCharts charts;
  private final Page page = new Page("Cache engines compared");

  private CompareReport(Comparison comparison) {
    this.comparison = comparison;
    this.charts = new CompareCharts(comparison);
  }

  public static String html(
      Comparison comparison, String source, @Nullable Long budget, String command) {
    var report = new CompareReport(comparison);
    report.introduction(source, budget);
    report.hits();
    report.memory();
    report.logic();
    report.cycles();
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
    page.heading("Hit ratio")
        .paragraph(
            "RAM is all that an engine holds: policy, keys and index, but no payloads. The grey"
                + " band is the Pareto front: no engine here has more hits in as little RAM.")
        .charts(List.of(charts.hitsByEntries(), charts.hitsByRam()));
  }

  private void memory() {
    List<Candidate> shown = charts.atLargestCommonSize();
    page.heading("Memory")
        .paragraph(
            "A core is the replacement logic alone, which is what the papers' formulas price. They"
                + " also count a few registers, which are not RAM. An engine adds a directory: each"
                + " key, and an index that finds it, for ghosts too where the policy keeps their keys.")
        .table(cores(shown))
        .charts(List.of(charts.wholeMemory(), charts.policyMemory()));
    List<String> purposes =
        shown.stream().flatMap(each -> each.memory().bits().keySet().stream()).distinct().toList();
    List<String> header = new ArrayList<>(List.of("Policy", "Entries"));
    purposes.forEach(purpose -> header.add(CompareCharts.label(purpose)));
    header.add("Total bits");
    ReportTable table = new ReportTable(header);
    for (Candidate candidate : shown) {
      List<@Nullable Object> cells = named(candidate.engine());
      purposes.forEach(purpose -> cells.add(candidate.memory().bits().getOrDefault(purpose, 0L)));
      cells.add(candidate.memory().total());
      table.row(cells.toArray());
    }
    page.table(table);
  }

  private static ReportTable cores(List<Candidate> shown) {
    ReportTable table =
        new ReportTable(
            "Policy", "Entries", "Engine's bits", "Core's bits", "Paper's bits", "Paper's formula");
    for (Candidate candidate : shown) {
      Optional<PaperCost> paper = PaperCost.of(candidate.engine());
      table.row(
          candidate.engine().policy(),
          candidate.engine().entries(),
          candidate.memory().total(),
          SynthRows.coreBits(candidate),
          paper.map(PaperCost::bits).orElse(null),
          paper.map(PaperCost::formula).orElse(null));
    }
    return table;
  }

  private void logic() {
    page.heading("Logic and request rate");
    List<SynthResult> results = results();
    if (results.isEmpty()) {
      page.paragraph("Nothing was synthesized.");
      return;
    }
    Target target = results.get(0).target();
    boolean asic = target == Target.ASIC;
    List<Chart> shown = new ArrayList<>(List.of(charts.logic(target)));
    charts.requestRate().ifPresent(shown::add);
    page.paragraph(clockMethod(target)).charts(shown);
    ReportTable table =
        new ReportTable(
            "Policy",
            "Entries",
            asic ? "Area" : "LUTs",
            asic ? "Core's area" : "Core's LUTs",
            "Flip-flops",
            "Core's flip-flops",
            "RAM blocks",
            "MHz",
            "M requests/s",
            "Does not fit");
    for (Candidate candidate : comparison.candidates()) {
      candidate.synthesis().ifPresent(result -> table.row(logicRow(candidate, result)));
    }
    page.table(table);
  }

  private static @Nullable Object[] logicRow(Candidate candidate, SynthResult result) {
    Row totals = SynthRows.cells(new Row(), result.target(), result.cost());
    List<@Nullable Object> cells = named(candidate.engine());
    SynthRows.core(totals, candidate, result.target());
    String size = result.target() == Target.ASIC ? "area" : "luts";
    cells.add(totals.get(size));
    cells.add(totals.get("core_" + size));
    cells.add(totals.get("ffs"));
    cells.add(totals.get("core_ffs"));
    cells.add(totals.get("ram_blocks"));
    cells.add(result.timing().map(Timing::fmaxMhz).orElse(null));
    cells.add(candidate.requestsPerSecond().map(rate -> rate / 1e6).orElse(null));
    cells.add(result.shortages().stream().map(CompareReport::shortage).collect(joining(", ")));
    return cells.toArray();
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
      default ->
          "Synthesized for "
              + target
              + ", which is not routed, so there is no clock or request rate.";
    };
  }

  private void cycles() {
    page.heading("Cycles per request")
        .paragraph(
            "From one response to the next, in the cycle-accurate model, when requests never pause"
                + " and responses never wait. The worst is the worst on this source, not a bound.")
        .charts(List.of(charts.meanCycles(), charts.p99Cycles(), charts.worstCycles()));
    page.heading("Every engine");
    ReportTable table =
        new ReportTable(
            "Policy",
            "Entries",
            "Hit ratio",
            "RAM bits",
            "Core's bits",
            "Paper's bits",
            "Mean cycles",
            "99th percentile",
            "Worst",
            "Pareto");
    List<Candidate> front = comparison.paretoFront();
    for (Candidate candidate : comparison.candidates()) {
      table.row(
          candidate.engine().policy(),
          candidate.engine().entries(),
          candidate.service().hitRatio(),
          candidate.memory().total(),
          SynthRows.coreBits(candidate),
          PaperCost.of(candidate.engine()).map(PaperCost::bits).orElse(null),
          candidate.service().meanCycles(),
          candidate.service().p99Cycles(),
          candidate.service().worstCycles(),
          front.contains(candidate) ? new Badge("front", Badge.Tone.GOOD) : "");
    }
    page.table(table);
  }

  private void method(String command) {
    List<String> tools = new ArrayList<>(List.of("Clockhand " + Program.version()));
    results().stream().flatMap(result -> result.tools().stream()).distinct().forEach(tools::add);
    page.heading("Command and tools").code(command).code(String.join("\n", tools));
  }

  private List<SynthResult> results() {
    return comparison.candidates().stream().flatMap(each -> each.synthesis().stream()).toList();
  }

  private static List<@Nullable Object> named(EngineSpec engine) {
    return new ArrayList<>(List.of(engine.policy(), engine.entries()));
  }

  private static String format(String template, Object... arguments) {
    return String.format(Locale.ROOT, template, arguments);
  }
}
