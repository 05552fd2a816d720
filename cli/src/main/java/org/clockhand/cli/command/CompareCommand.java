package org.clockhand.cli.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.clockhand.cli.option.BitCount;
import org.clockhand.cli.option.IndexOptions;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.option.SynthOptions;
import org.clockhand.cli.option.UdpPortOption;
import org.clockhand.cli.output.CompareCharts;
import org.clockhand.cli.output.CompareFinding;
import org.clockhand.cli.output.CompareReport;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Program;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.cli.output.SynthRows;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.compare.Budget;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.compare.CosimSample;
import org.clockhand.testbench.compare.Service;
import org.clockhand.testbench.cosim.stimulus.Spool;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.Target;
import org.clockhand.testbench.tool.Toolbox;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Put engines' hit ratio, cost and speed side by side.",
    footer =
        "%nBy default: every engine that needs no chunks, at " + CompareCommand.SIZES + " entries.")
public final class CompareCommand implements Subcommand {
  static final String SIZES = "64,256,1024,4096,16384";

  private static final List<Integer> SYNTHESIZED_SIZES = List.of(256, 4096);

  /** With wider keys, too few engines of 256 entries fit the one part that can be routed. */
  private static final int KEY_BITS = 32;

  @Mixin final PolicyOptions caches = new PolicyOptions(CompareCommand::hardwarePolicies, SIZES);
  @Mixin final KeyOptions keys = new KeyOptions(KEY_BITS);
  @Mixin final IndexOptions index = new IndexOptions();
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final UdpPortOption port = new UdpPortOption();

  @Option(
      names = "--budget-bits",
      paramLabel = "N",
      converter = BitCount.class,
      description = "Find the best engine for this much RAM, as 500000, 210M or 4Mi.")
  @Nullable Long budget;

  @Mixin final SynthOptions options = new SynthOptions();

  @Option(
      names = "--synth-entries",
      paramLabel = "N",
      split = ",",
      description = "The sizes to synthesize (default: those of --entries, or 256,4096).")
  List<Integer> synthEntries = new ArrayList<>();

  @Option(names = "--no-route", description = "Do not route the ice40 engines that would fit.")
  boolean noRoute;

  @Option(
      names = "--no-synth",
      description = "Synthesize nothing: give hits, RAM bits and cycles alone.")
  boolean noSynth;

  @Option(
      names = "--cosim-requests",
      paramLabel = "N",
      description =
          "For engines with no timing model, as with --index axi, measure cycles on the Verilog over the first N requests (default: "
              + CosimSample.DEFAULT_REQUESTS
              + "); 0 for none.")
  @Nullable Long cosimRequests;

  @Option(names = "--out", paramLabel = "FILE", description = "Write an HTML report.")
  @Nullable Path out;

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Write the chart of hit ratio against RAM as SVG.")
  @Nullable Path chart;

  @Mixin final OutputOptions output = new OutputOptions();

  @Spec @Nullable CommandSpec spec;

  @Override
  public int run(Console console) {
    List<EngineSpec> engines = caches.engines(keys).stream().map(index::of).distinct().toList();
    checkSynthEntries();
    if (cosimRequests != null && engines.stream().allMatch(TimingModels::exist)) {
      throw new InputException(
          "These engines have a timing model, so nothing is co-simulated. Leave out --cosim-requests, or add --index axi.");
    }
    OutputFiles.check(
        Arrays.asList(requests.trace, options.libertyFile()), Arrays.asList(out, chart));
    Optional<Synth> synth = synth();
    if (keys.removes) {
      requests.removeByDefault();
    }
    Source source = requests.source(console);
    // All engines get the same keys, so chunk numbers are kept for all if one needs them.
    EngineSpec pickiest =
        engines.stream().filter(e -> e.policy().knowsChunks()).findFirst().orElse(engines.get(0));
    Comparison comparison =
        Spool.around(
            source.fittedTo(pickiest, console::warn),
            engines,
            Toolbox.system().cache(),
            shared -> measure(engines, shared, synth, console));
    Optional<Candidate> best = Optional.ofNullable(budget).flatMap(comparison::bestWithin);
    List<Row> rows = rows(comparison, best);
    output.print(console, rows);
    // One table with every column would be too wide to read.
    output.section(
        console,
        "Each engine beside its core, which has no keys and no slots:",
        SynthRows.coresBesideEngines(rows, options.target()));
    if (out != null) {
      WholeFile.write(
          out, CompareReport.html(comparison, source.name(), budget, Program.typed(spec)));
    }
    if (chart != null) {
      WholeFile.write(chart, new CompareCharts(comparison).hitsByRam().svg());
    }
    CompareFinding.refusals(comparison).ifPresent(console::warn);
    boolean fastEnough = true;
    for (Candidate each : comparison.candidates()) {
      fastEnough &=
          each.synthesis()
              .map(result -> options.checkClock(console, each.engine(), result))
              .orElse(true);
    }
    String finding = CompareFinding.of(comparison, budget);
    if (budget != null && best.isEmpty()) {
      console.error(
          finding
              + " Raise --budget-bits, or lower --key-bits"
              + (caches.hasEntries() ? " or --entries." : "."));
      return Exit.CHECK_FAILED;
    }
    if (output.isTable()) {
      console.out().println("\n" + Console.printable(finding));
      CompareFinding.sampling(comparison).ifPresent(note -> console.out().println("\n" + note));
    }
    return fastEnough ? Exit.OK : Exit.CHECK_FAILED;
  }

  private Comparison measure(
      List<EngineSpec> given, Source source, Optional<Synth> synth, Console console) {
    List<EngineSpec> fitted = List.of();
    if (budget != null && !caches.hasEntries()) {
      int anySize = given.get(0).entries();
      List<EngineSpec> policies = given.stream().filter(e -> e.entries() == anySize).toList();
      fitted = Budget.largest(policies, budget, source);
    }
    List<EngineSpec> engines =
        Stream.concat(given.stream(), fitted.stream())
            .distinct()
            .sorted(
                Comparator.comparingInt((EngineSpec engine) -> rank(engine, given))
                    .thenComparingInt(EngineSpec::entries))
            .toList();
    List<EngineSpec> chosen = toSynthesize(engines, fitted);
    long sampled = Objects.requireNonNullElse(cosimRequests, CosimSample.DEFAULT_REQUESTS);
    Comparison counted;
    try (var progress = new Progress(console, "of " + engines.size() + " engines measured")) {
      counted = Comparison.of(engines, source, sampled, () -> progress.add(1));
    }
    return synth.map(tools -> synthesize(counted, tools, chosen, console)).orElse(counted);
  }

  private Comparison synthesize(
      Comparison counted, Synth synth, List<EngineSpec> chosen, Console console) {
    long cores =
        counted.candidates().stream()
            .filter(each -> chosen.contains(each.engine()) && each.coreMemory().isPresent())
            .count();
    String label = "of " + (chosen.size() + cores) + " engines and cores synthesized";
    try (var progress = new Progress(console, label)) {
      Runnable done = () -> progress.add(1);
      return counted
          .synthesized(synth.onProgress(done), chosen)
          .coresSynthesized(options.unrouted().onProgress(done), chosen);
    }
  }

  /** Keeps the policies in the order in which they were given. */
  private static int rank(EngineSpec engine, List<EngineSpec> given) {
    return given.stream().map(e -> e.policy().text()).toList().indexOf(engine.policy().text());
  }

  private List<EngineSpec> toSynthesize(List<EngineSpec> engines, List<EngineSpec> fitted) {
    if (synthEntries.isEmpty() && (caches.hasEntries() || budget != null)) {
      return caches.hasEntries() ? engines : fitted;
    }
    List<Integer> sizes = synthEntries.isEmpty() ? SYNTHESIZED_SIZES : synthEntries;
    return engines.stream().filter(engine -> sizes.contains(engine.entries())).toList();
  }

  private void checkSynthEntries() {
    for (int size : synthEntries) {
      if (!caches.entries().contains(size)) {
        throw new InputException(
            "--synth-entries %d is not among the sizes compared. Add it to --entries."
                .formatted(size));
      }
    }
  }

  /** Refuses options that clash, before minutes of work. */
  private Optional<Synth> synth() {
    if ((noRoute || noSynth) && options.routes()) {
      throw new InputException(
          "--route and --no-%s exclude each other. Keep one."
              .formatted(noSynth ? "synth" : "route"));
    }
    if (options.hasClock() && (noSynth || (noRoute && options.target() == Target.ICE40))) {
      throw new InputException(
          "--clock-mhz cannot be checked with --no-%s. Keep one."
              .formatted(noSynth ? "synth" : "route"));
    }
    Synth synth = options.synth();
    if (options.target() == Target.ICE40 && !noRoute) {
      synth.routeWhatFits(options.seeds());
    }
    if (options.hasClock()) {
      synth.requireTiming("--clock-mhz");
    }
    return noSynth ? Optional.empty() : Optional.of(synth);
  }

  private List<Row> rows(Comparison comparison, Optional<Candidate> best) {
    List<Candidate> front = comparison.paretoFront();
    Optional<Long> limit = Optional.ofNullable(budget);
    boolean budgeted = limit.isPresent();
    List<Row> rows = new ArrayList<>();
    for (Candidate candidate : comparison.candidates()) {
      Service service = candidate.service();
      Optional<CosimSample> sample = service.sample();
      boolean axi = index.isAxi();
      boolean timed = service.isTimed();
      Row row =
          SynthRows.named(candidate.engine())
              .detail("requests", service.requests())
              .detail("hits", service.hits())
              .put("hit_ratio", service.hitRatio());
      SynthRows.summary(
              row, candidate.engine(), options.target(), candidate.memory(), candidate.synthesis())
          .put("requests_per_second", candidate.requestsPerSecond().map(Math::round))
          .put("cycles_per_request", timed ? service.meanCycles() : sample.map(CosimSample::cycles))
          .put(!axi, "cycles_p99", timed ? service.p99Cycles() : null)
          .put(!axi, "cycles_worst", timed ? service.worstCycles() : null)
          .put("pareto", front.contains(candidate))
          .put(budgeted, "within_budget", limit.map(bits -> candidate.memory().total() <= bits))
          .put(budgeted, "best", budgeted ? best.equals(Optional.of(candidate)) : null);
      SynthRows.core(row.ofHardware(candidate.engine()), candidate, options.target());
      rows.add(
          row.detail("refused", timed ? service.refused() : sample.map(CosimSample::refused))
              .put(axi, "bursts_per_request", sample.filter(any -> axi).map(CosimSample::bursts))
              .detail("cosim_requests", sample.map(CosimSample::requests)));
    }
    return rows;
  }

  private static String hardwarePolicies() {
    return PolicyKind.all().stream()
        .filter(kind -> kind.hardware() && !kind.knowsChunks())
        .map(PolicyKind::name)
        .collect(joining(","));
  }
}
