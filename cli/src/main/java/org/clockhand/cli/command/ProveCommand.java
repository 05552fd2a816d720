package org.clockhand.cli.command;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Checker;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.formal.Proof;
import org.clockhand.testbench.formal.PropertyResult;
import org.clockhand.testbench.formal.PropertyResult.Status;
import org.clockhand.testbench.formal.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description = "Prove properties of small engines.",
    modelTransformer = ProveCommand.EntriesHelp.class,
    footer = "%nBy default: --policy compact-car,cush --entries 3,4.")
public final class ProveCommand implements Subcommand {
  @Mixin final PolicyOptions caches = new PolicyOptions("compact-car,cush", "3,4");

  @Mixin final KeyOptions keys = new KeyOptions(EngineSpec.MIN_KEY_BITS);

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Cycles to search where a property is not proved (default: ${DEFAULT-VALUE}).")
  int depth = Proof.DEFAULT_DEPTH;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "abc (the default), or z3 for a slower second opinion.")
  void solver(String name) {
    solver = Solver.parse(name);
  }

  private Solver solver = Solver.ABC;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Time for each call of a solver (default: 60 for abc, 300 for z3).")
  @Nullable Integer timeout;

  @Option(
      names = "--allow-bounded",
      description = "Pass a property that is not proved, if no run within the depth breaks it.")
  boolean allowBounded;

  @Mixin final OutputOptions output = new OutputOptions();

  /** A shorter proof prints no progress into a log. */
  Duration progressPeriod = Duration.ofSeconds(15);

  /** Gives the shared option {@code --entries} the limit of this command. */
  static final class EntriesHelp implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      OptionSpec entries = command.findOption("--entries");
      String help = "Size of the cache, from 1 to " + Checker.MAX_ENTRIES + ".";
      // All are added again, to keep their order.
      for (OptionSpec option : List.copyOf(command.options())) {
        command.remove(option);
        command.addOption(
            option.equals(entries) ? option.toBuilder().description(help).build() : option);
      }
      return command;
    }
  }

  @Override
  public int run(Console console) {
    List<Proof> proofs = caches.engines(keys).stream().map(this::proof).toList();
    String unit = "of " + proofs.stream().mapToInt(Proof::steps).sum() + " proof steps done";
    List<List<PropertyResult>> byEngine;
    try (var progress = new Progress(console, unit)) {
      progress.reportEvery(progressPeriod);
      byEngine =
          proofs.parallelStream()
              .map(proof -> proof.onProgress(() -> progress.add(1)).run())
              .toList();
    }
    output.print(console, byEngine.stream().flatMap(List::stream).map(this::row).toList());
    boolean passed = true;
    for (List<PropertyResult> results : byEngine) {
      passed &= judge(console, results);
    }
    return passed ? Exit.OK : Exit.CHECK_FAILED;
  }

  /** Says what was not proved of one engine. */
  private boolean judge(Console console, List<PropertyResult> results) {
    if (results.stream().allMatch(PropertyResult::passed)) {
      return true;
    }
    String engine = CosimResult.title(results.get(0).spec());
    List<PropertyResult> failed = withStatus(Status.FAILED, results);
    if (!failed.isEmpty()) {
      failed.forEach(result -> console.error(engine + ": " + result.describe()));
      return false;
    }
    List<PropertyResult> bounded = withStatus(Status.BOUNDED, results);
    String finding =
        "%s is not proved: %d of %d properties are only bounded, so a longer run may break them."
            .formatted(engine, bounded.size(), results.size());
    if (allowBounded) {
      console.warn(finding);
    } else {
      console.error(
          finding + " Raise --timeout, lower --entries or --key-bits, or add --allow-bounded.");
    }
    return allowBounded;
  }

  private static List<PropertyResult> withStatus(Status status, List<PropertyResult> results) {
    return results.stream().filter(result -> result.status() == status).toList();
  }

  private Proof proof(EngineSpec spec) {
    Proof proof = Proof.of(spec).solver(solver).depth(depth);
    return timeout == null ? proof : proof.timeout(Duration.ofSeconds(timeout));
  }

  private Row row(PropertyResult result) {
    return new Row()
        .put("policy", result.spec().policy())
        .put("entries", result.spec().entries())
        .put("property", result.property())
        .put("status", result.status().name().toLowerCase(Locale.ROOT))
        .put("depth", result.depth())
        .detail("key_bits", result.spec().keyBits())
        .detail("seed", result.spec().seed())
        .detail("solver", solver)
        .detail("wave", result.wave())
        .detail("remove", result.spec().removes());
  }
}
