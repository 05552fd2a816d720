package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.clockhand.cli.option.CosimOptions;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PartOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.ShardOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.JunitReport;
import org.clockhand.cli.output.Program;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.RandomRun;
import org.clockhand.testbench.cosim.stimulus.Spool;
import org.clockhand.testbench.tool.Toolbox;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cosim",
    description = "Compare engines or parts with their models, cycle for cycle.")
public final class CosimCommand implements Subcommand {
  /** The models of larger engines take so much memory that they run one at a time. */
  private static final int MOST_ENTRIES_IN_PARALLEL = 1 << 20;

  private static final long DRAWN_REQUESTS = 200_000;

  @Mixin final PolicyOptions caches = new PolicyOptions();
  @Mixin final KeyOptions keys = new KeyOptions();
  @Mixin final PartOptions part = new PartOptions();
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final CosimOptions options = new CosimOptions();

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write results as JUnit XML.")
  @Nullable Path junit;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Runs at once (default: one for each core).")
  @Nullable Integer jobs;

  @Mixin final ShardOptions shard = new ShardOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<EngineSpec> engines = part.of(caches.engines(keys));
    List<Job> runs = shard.select(options.jobs(engines));
    int threads = threads(engines);
    if (keys.removes) {
      requests.removeByDefault();
    }
    Source source = requests.source(console);
    List<String> sourceArguments =
        source.reopenable() && !drawsRequests() ? requests.arguments() : List.of();
    runs.forEach(run -> run.cosim().reproduceWith(Program.invocation(), sourceArguments));

    var report = new JunitReport("clockhand.cosim", runs.stream().map(Job::title).toList(), junit);
    List<CompletableFuture<CosimResult>> outcomes;
    try (var progress = new Progress(console, "requests co-simulated")) {
      runs.forEach(run -> run.cosim().onProgress(progress::add));
      outcomes =
          Spool.around(
              source,
              engines,
              Toolbox.system().cache(),
              shared -> runAll(runs, shared, threads, report));
    }
    report.write();

    // A mismatch is told even if a tool failed on another engine.
    List<CosimResult> finished =
        outcomes.stream()
            .filter(outcome -> !outcome.isCompletedExceptionally())
            .map(CompletableFuture::join)
            .toList();
    finished.stream()
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .forEach(console::warn);
    for (int i = 0; i < runs.size(); i++) {
      String title = runs.get(i).title();
      if (!outcomes.get(i).isCompletedExceptionally()) {
        outcomes
            .get(i)
            .join()
            .failure()
            .ifPresent(failure -> console.error(title + ": " + failure.report()));
      }
    }
    outcomes.forEach(CompletableFuture::join);
    print(console, runs, finished);
    return finished.stream().allMatch(CosimResult::passed) ? Exit.OK : Exit.CHECK_FAILED;
  }

  private boolean drawsRequests() {
    return options.seeds != null && !requests.given();
  }

  private int threads(List<EngineSpec> engines) {
    if (jobs != null && jobs < 1) {
      throw new InputException("--jobs " + jobs + " would run nothing. Choose 1 or more.");
    }
    boolean large = engines.stream().anyMatch(spec -> spec.entries() > MOST_ENTRIES_IN_PARALLEL);
    return Objects.requireNonNullElse(jobs, large ? 1 : Runtime.getRuntime().availableProcessors());
  }

  /** Returns once every run has its result or its exception. */
  private List<CompletableFuture<CosimResult>> runAll(
      List<Job> runs, Source source, int threads, JunitReport report) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<CosimResult>> outcomes =
          IntStream.range(0, runs.size())
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> runOne(runs.get(i), source, report.testCase(i)), pool))
              .toList();
      outcomes.forEach(outcome -> outcome.handle((result, error) -> true).join());
      return outcomes;
    } finally {
      pool.shutdown();
    }
  }

  private CosimResult runOne(Job job, Source source, JunitReport.Case testCase) {
    testCase.start();
    try {
      long count = Objects.requireNonNullElse(requests.limit, DRAWN_REQUESTS);
      CosimResult result =
          job.cosim().run(drawsRequests() ? job.stimulus().requests(count) : source);
      result.failure().ifPresentOrElse(failure -> testCase.fail(failure.report()), testCase::pass);
      return result;
    } catch (RuntimeException e) {
      testCase.error(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  private void print(Console console, List<Job> runs, List<CosimResult> results) {
    List<Row> rows = new ArrayList<>();
    for (CosimResult result : results) {
      RandomRun stimulus = runs.get(rows.size()).stimulus();
      Row row = row(result);
      if (options.seeds != null) {
        row.put("stimulus_seed", stimulus.seed())
            .detail("stall", stimulus.stall())
            .detail("reset_every", stimulus.resetEvery());
      }
      rows.add(row.ofHardware(result.spec()));
    }
    output.print(console, shard.mark(rows));
    if (output.isTable() && options.seeds == null) {
      console.out().println("\nCycles by cause:");
      output.print(
          console,
          results.stream()
              .map(
                  result ->
                      causes(
                          new Row()
                              .put("policy", result.spec().policy())
                              .put("entries", result.spec().entries()),
                          result))
              .toList());
    }
  }

  private static Row row(CosimResult result) {
    EngineSpec spec = result.spec();
    Counts counts = result.counts();
    var hits =
        new SimulationResult(
            spec.policy(),
            spec.entries(),
            counts.requests(),
            counts.hits(),
            counts.ghostHits(),
            result.handMoves());
    return SimulateCommand.row(hits)
        .put("cycles", counts.cycles())
        .put("cycles_per_request", counts.cyclesPerRequest())
        .put("mismatches", result.passed() ? 0 : 1)
        .detail("key_bits", spec.keyBits())
        .detail("seed", spec.seed())
        .detail("refused", counts.refused())
        .detail("resets", counts.resets())
        .detail("lost_to_reset", counts.lostToReset())
        .detail("worst_latency", counts.worstLatency())
        .detail("cycles_by_cause", causes(new Row(), result))
        .detail("failure", result.failure().map(CosimCommand::row).orElse(null))
        .detail("timed", result.timed());
  }

  private static Row causes(Row row, CosimResult result) {
    result.cyclesByCause().forEach(row::put);
    return row;
  }

  /** Port values are text, because many JSON readers round a number of 64 bits. */
  private static Row row(Failure failure) {
    List<Row> differences =
        failure.differences().stream()
            .map(
                difference ->
                    new Row()
                        .put("port", difference.port())
                        .put("hardware", Long.toUnsignedString(difference.hardware()))
                        .put("model", Long.toUnsignedString(difference.model())))
            .toList();
    return new Row()
        .put("cycle", failure.cycle())
        .put("request", failure.request().isPresent() ? failure.request().getAsLong() : null)
        .put("cause", failure.cause())
        .put("differences", differences)
        .put("wave", failure.wave().orElse(null))
        .put("reproduce", failure.reproduce())
        .put("shrunk", failure.shrunk().map(CosimCommand::row).orElse(null));
  }

  private static Row row(Failure.Shrunk shrunk) {
    return new Row()
        .put("requests", shrunk.requests())
        .put("trace", shrunk.trace())
        .put("reproduce", shrunk.reproduce());
  }
}
