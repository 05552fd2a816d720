package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.clockhand.cli.option.ContentStoreCosimOptions;
import org.clockhand.cli.option.CosimOptions;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PartOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.ShardOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.ContentStoreRows;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Program;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.RandomRun;
import org.clockhand.testbench.cosim.stimulus.Spool;
import org.clockhand.testbench.ndn.ContentStoreCosim;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;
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
  @Mixin final ContentStoreCosimOptions store = new ContentStoreCosimOptions();

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write results as JUnit XML.")
  @Nullable Path junit;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Runs at once (default: one for each processor, or one above 2^20 entries).")
  @Nullable Integer jobs;

  @Mixin final ShardOptions shard = new ShardOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<EngineSpec> engines = part.of(caches.engines(keys));
    List<Job> runs = shard.select(options.jobs(engines));
    runs.forEach(this::checkOutputs);
    int threads = threads(engines);
    if (engines.get(0).part() == Part.CONTENT_STORE) {
      return runStores(console, runs, threads);
    }
    store.requireNone();
    if (keys.removes) {
      requests.removeByDefault();
    }
    Source source = requests.source(console);
    List<String> sourceArguments =
        source.reopenable() && !drawsRequests() ? requests.arguments() : List.of();
    runs.forEach(run -> run.cosim().reproduceWith(Program.invocation(), sourceArguments));

    var all =
        new CosimJobs<CosimResult>(
            runs, junit, result -> result.failure().map(Failure::report), CosimResult::warnings);
    try (var progress = new Progress(console, "requests co-simulated")) {
      runs.forEach(run -> run.cosim().onProgress(progress::add));
      Spool.around(
          source,
          engines,
          Toolbox.system().cache(),
          shared -> all.runAll(threads, i -> runOne(runs.get(i), shared)));
    }
    List<CosimResult> results = all.results(console);
    print(console, runs, results);
    return results.stream().allMatch(CosimResult::passed) ? Exit.OK : Exit.CHECK_FAILED;
  }

  private int runStores(Console console, List<Job> runs, int threads) {
    boolean draws = options.seeds != null;
    ContentStoreCosimOptions.Chosen chosen = store.traffic(requests, draws, console);
    List<ContentStoreCosim> stores = runs.stream().map(run -> store.cosim(run, draws)).toList();
    runs.forEach(run -> run.cosim().reproduceWith(Program.invocation(), chosen.arguments()));

    var all =
        new CosimJobs<ContentStoreResult>(
            runs,
            junit,
            result -> result.failure().map(ContentStoreFailure::report),
            ContentStoreResult::warnings);
    try (var progress = new Progress(console, "frames co-simulated")) {
      runs.forEach(run -> run.cosim().onProgress(progress::add));
      all.runAll(threads, i -> stores.get(i).run(chosen.traffic()));
    }
    List<ContentStoreResult> results = all.results(console);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Row row = withDraws(ContentStoreRows.of(results.get(i)), runs.get(i).stimulus());
      EngineSpec spec = results.get(i).spec();
      if (spec.contentStore().payload() == ContentStoreShape.Payload.AXI) {
        row.detail("memory_latency", stores.get(i).memoryLatency())
            .detail("memory_error_share", stores.get(i).memoryErrors());
      }
      rows.add(row.ofHardware(spec));
    }
    output.print(console, shard.mark(rows));
    return results.stream().allMatch(ContentStoreResult::passed) ? Exit.OK : Exit.CHECK_FAILED;
  }

  private void checkOutputs(Job run) {
    List<@Nullable Path> outputs = new ArrayList<>();
    outputs.add(junit);
    Stream.concat(options.outputs(), store.outputs()).map(run.file()).forEach(outputs::add);
    List<@Nullable Path> inputs = new ArrayList<>(run.cosim().inputFiles());
    inputs.add(requests.trace);
    OutputFiles.check(inputs, outputs);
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

  private CosimResult runOne(Job job, Source source) {
    if (requests.given()) {
      return job.cosim().run(source);
    }
    long count = Objects.requireNonNullElse(requests.limit, DRAWN_REQUESTS);
    return job.cosim()
        .runThoroughly(
            drawsRequests() ? job.stimulus().requests(count) : source,
            Objects.requireNonNullElse(requests.limit, Long.MAX_VALUE));
  }

  private Row withDraws(Row row, RandomRun stimulus) {
    return options.seeds == null
        ? row
        : row.put("stimulus_seed", stimulus.seed())
            .detail("stall", stimulus.stall())
            .detail("reset_every", stimulus.resetEvery());
  }

  private void print(Console console, List<Job> runs, List<CosimResult> results) {
    List<Row> rows = new ArrayList<>();
    for (CosimResult result : results) {
      rows.add(withDraws(row(result), runs.get(rows.size()).stimulus()).ofHardware(result.spec()));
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
