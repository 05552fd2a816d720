package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.clockhand.cli.command.cosim.CosimJobs;
import org.clockhand.cli.command.cosim.CosimJobs.Report;
import org.clockhand.cli.command.cosim.PartRunner;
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
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.synth.Parallel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cosim",
    description = "Compare engines or parts with their models, cycle for cycle.")
public final class CosimCommand implements Subcommand {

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
    part.sharePortWith(requests);
    List<EngineSpec> engines = part.of(caches.engines(keys));
    List<Job> runs = shard.select(options.jobs(engines));
    runs.forEach(this::checkOutputs);
    boolean draws = options.seeds != null;
    List<Report> reports =
        PartRunner.of(engines.get(0).part())
            .run(
                new CosimJobs(runs, threads(engines), junit, console),
                new PartRunner.Given(engines, requests, store, draws, console));
    output.print(console, shard.mark(reports.stream().map(Report::row).toList()));
    if (!draws) {
      List<Row> causes = reports.stream().flatMap(report -> report.causes().stream()).toList();
      output.section(console, "Cycles by cause:", causes);
    }
    boolean passed = reports.stream().allMatch(report -> report.failure().isEmpty());
    return passed ? Exit.OK : Exit.CHECK_FAILED;
  }

  private void checkOutputs(Job run) {
    List<@Nullable Path> outputs = new ArrayList<>();
    outputs.add(junit);
    Stream.concat(options.outputs(), store.outputs()).map(run.file()).forEach(outputs::add);
    List<@Nullable Path> inputs = new ArrayList<>(run.cosim().inputFiles());
    inputs.add(requests.trace);
    OutputFiles.check(inputs, outputs);
  }

  private int threads(List<EngineSpec> engines) {
    if (jobs != null && jobs < 1) {
      throw new InputException("--jobs " + jobs + " would run nothing. Choose 1 or more.");
    }

    return Objects.requireNonNullElse(jobs, Parallel.threadsFor(engines));
  }
}
