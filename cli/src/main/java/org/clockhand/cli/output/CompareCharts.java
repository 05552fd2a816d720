package org.clockhand.cli.output;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.StackedBars;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.compare.CosimSample;
import org.clockhand.testbench.synth.Cost;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;

/** The charts of a comparison. */
public final class CompareCharts {
  private static final Axis ENTRIES = Axis.log("Entries").tightened();
  private static final Axis HIT_RATIO = Axis.linear("Hit ratio").tightened();
  private static final Comparator<Candidate> BY_SIZE =
      Comparator.comparingInt(each -> each.engine().entries());
  private static final Map<String, String> LABELS =
      Map.of(
          Storage.POLICY,
          "Policy state",
          Storage.GHOSTS,
          "Ghosts",
          Storage.ORDER,
          "Order",
          Storage.KEYS,
          "Keys",
          Storage.INDEX,
          "Index",
          Storage.BUFFERS,
          "Buffers");

  private final Comparison comparison;
  private final List<Candidate> all;

  public CompareCharts(Comparison comparison) {
    this.comparison = comparison;
    this.all = comparison.candidates();
  }

  static String label(String purpose) {
    return LABELS.getOrDefault(purpose, purpose);
  }

  Chart hitsByEntries() {
    return byEntries(
        all, "Hit ratio against entries", HIT_RATIO, each -> each.service().hitRatio());
  }

  public Chart hitsByRam() {
    String title = "Hit ratio against " + (hasAxiIndex() ? "RAM on the chip" : "total RAM");
    Plot plot = Plot.lines(title, Axis.log("RAM bits").tightened(), HIT_RATIO);
    for (Candidate each : all) {
      String note = "(" + entries(each) + " entries" + traffic(each) + ")";
      plot.add(policy(each), (double) each.memory().total(), each.service().hitRatio(), note);
    }
    for (Candidate best : comparison.paretoFront()) {
      plot.highlight("Pareto front", (double) best.memory().total(), best.service().hitRatio());
    }
    return plot;
  }

  /** All engines of a report have the same index. */
  boolean hasAxiIndex() {
    return all.get(0).engine().index() == Index.AXI;
  }

  private static String traffic(Candidate candidate) {
    if (candidate.engine().index() == Index.RAM) {
      return "";
    }
    return format(", %,d bytes of DRAM", dramBytes(candidate))
        + bursts(candidate).map(bursts -> format(", %.2f bursts a request", bursts)).orElse("");
  }

  static long dramBytes(Candidate candidate) {
    return IndexPorts.bytes(candidate.engine());
  }

  static Optional<Double> bursts(Candidate candidate) {
    return candidate.service().sample().map(CosimSample::bursts);
  }

  Chart dramByEntries() {
    return byEntries(all, "DRAM of the index", Axis.log("Bytes"), each -> (double) dramBytes(each));
  }

  Chart burstsByEntries() {
    return byEntries(
        all, "Bursts a request", Axis.linear("Bursts"), each -> bursts(each).orElseThrow());
  }

  /** Those for which some engine has a figure. */
  List<Chart> cycles() {
    List<Candidate> measured =
        all.stream().filter(each -> !Double.isNaN(each.service().meanCycles())).toList();
    List<Candidate> timed = all.stream().filter(each -> each.service().isTimed()).toList();
    List<Chart> charts = new ArrayList<>();
    if (!measured.isEmpty()) {
      charts.add(
          byEntries(measured, "Mean", Axis.linear("Cycles"), each -> each.service().meanCycles()));
    }
    if (!timed.isEmpty()) {
      charts.add(
          byEntries(
              timed, "99th percentile", Axis.linear("Cycles"), each -> each.service().p99Cycles()));
      charts.add(
          byEntries(timed, "Worst", Axis.log("Cycles"), each -> each.service().worstCycles()));
    }
    return charts;
  }

  Chart wholeMemory() {
    return memory("All RAM", List.of());
  }

  Chart policyMemory() {
    return hasAxiIndex()
        ? memory("Without buffers", List.of(Storage.KEYS, Storage.INDEX, Storage.BUFFERS))
        : memory("Without keys and index", List.of(Storage.KEYS, Storage.INDEX));
  }

  /** One engine of each policy. A budget adds sizes that only one policy has. */
  List<Candidate> atLargestCommonSize() {
    Map<Integer, Long> policies =
        all.stream().collect(groupingBy(each -> each.engine().entries(), counting()));
    int size =
        policies.entrySet().stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElseThrow()
            .getKey();
    return all.stream().filter(each -> each.engine().entries() == size).toList();
  }

  Chart logic(Target target) {
    String unit = target == Target.ASIC ? "Cell area" : "LUTs";
    var bars = new StackedBars(unit + " on " + target, unit);
    for (Candidate each : all.stream().sorted(BY_SIZE).toList()) {
      each.synthesis()
          .flatMap(SynthResult::cost)
          .ifPresent(cost -> bars.add(name(each), unit, size(cost)));
    }
    return bars;
  }

  /** Empty if no engine has a clock rate. */
  Optional<Chart> requestRate() {
    String unit = "Requests per second";
    var bars = new StackedBars(unit, unit);
    all.forEach(each -> each.requestsPerSecond().ifPresent(r -> bars.add(name(each), unit, r)));
    return all.stream().anyMatch(each -> each.requestsPerSecond().isPresent())
        ? Optional.of(bars)
        : Optional.empty();
  }

  private Chart memory(String title, List<String> leftOut) {
    List<Candidate> shown = atLargestCommonSize();
    var bars =
        new StackedBars(title + ", at " + entries(shown.get(0)) + " entries", "Bits per entry");
    for (Candidate each : shown) {
      for (Map.Entry<String, Long> part : each.memory().bits().entrySet()) {
        if (!leftOut.contains(part.getKey())) {
          bars.add(
              policy(each),
              label(part.getKey()),
              (double) part.getValue() / each.engine().entries());
        }
      }
    }
    return bars;
  }

  private static Chart byEntries(
      List<Candidate> shown, String title, Axis axis, ToDoubleFunction<Candidate> figure) {
    Plot plot = Plot.lines(title, ENTRIES, axis);
    shown.forEach(
        each -> plot.add(policy(each), each.engine().entries(), figure.applyAsDouble(each)));
    return plot;
  }

  private static double size(Cost cost) {
    return cost.area().orElseGet(() -> cost.luts().orElseThrow());
  }

  private static String name(Candidate candidate) {
    return policy(candidate) + ", " + entries(candidate);
  }

  private static String policy(Candidate candidate) {
    return candidate.engine().policy().text();
  }

  private static String entries(Candidate candidate) {
    return format("%,d", candidate.engine().entries());
  }
}
