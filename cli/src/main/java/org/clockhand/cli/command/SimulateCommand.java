package org.clockhand.cli.command;

import java.util.List;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.SeriesOptions;
import org.clockhand.cli.option.ShardOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.option.UdpPortOption;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.model.policy.MemoryAccesses;
import org.clockhand.model.sim.CacheSpec;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.sim.Sweep;
import org.clockhand.model.sim.SweepResult;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Count the hits of policies in the golden model.")
public final class SimulateCommand implements Subcommand {
  @Mixin final PolicyOptions caches = new PolicyOptions();
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final UdpPortOption port = new UdpPortOption();

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Leave the first N requests uncounted.")
  long warmup;

  @Option(
      names = "--remove",
      description =
          "Refuse a policy that cannot remove keys, and add removals to the built-in workload.")
  boolean removes;

  @Mixin final SeriesOptions series = new SeriesOptions();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Caches to run at once (default: one for each processor).")
  @Nullable Integer jobs;

  @Mixin final ShardOptions shard = new ShardOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<CacheSpec> chosen = shard.select(CacheSpec.grid(caches.policies(), caches.entries()));
    Sweep sweep = Sweep.of(chosen).seed(caches.seed()).warmup(warmup);
    if (jobs != null) {
      sweep.threads(jobs);
    }
    series.configure(sweep, requests.trace);
    if (removes) {
      caches.policies().forEach(PolicySpec::requireRemoval);
      requests.removeByDefault();
    }
    Source source = caches.checked(requests.source(console), console);

    List<SweepResult> results;
    try (var progress = new Progress(console, "requests", "Starting...")) {
      results = sweep.onProgress(progress::set).run(source);
    }
    // The totals come first, so that they outlive a series that cannot be written.
    output.print(console, shard.mark(results.stream().map(this::sweepRow).toList()));
    series.write(source, results);
    return Exit.OK;
  }

  private Row sweepRow(SweepResult result) {
    return row(result.totals())
        .put("moves_per_miss", result.totals().handMovesPerMiss())
        .put("worst_moves", result.worstHandMoves())
        .detail("sram_accesses", result.memoryAccesses().map(MemoryAccesses::sram))
        .detail("dram_accesses", result.memoryAccesses().map(MemoryAccesses::dram))
        .detail("warmup", warmup);
  }

  /** The fields that every command which counts hits begins with. */
  public static Row row(SimulationResult result) {
    return new Row()
        .put("policy", result.policy().text())
        .put("entries", result.entries())
        .put("requests", result.requests())
        .put("hits", result.hits())
        .put("hit_ratio", result.hitRatio())
        .put("ghost_hits", result.ghostHits())
        .put("hand_moves", result.handMoves());
  }
}
