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
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.formal.Proof;
import org.clockhand.testbench.formal.PropertyResult;
import org.clockhand.testbench.formal.PropertyResult.Status;
import org.clockhand.testbench.formal.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description = "Prove properties of small engines.",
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

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<Proof> proofs = caches.engines(keys).stream().map(this::proof).toList();
    List<PropertyResult> results;
    try (var progress = new Progress(console, "engines checked")) {
      results =
          proofs.parallelStream()
              .flatMap(
                  proof -> {
                    List<PropertyResult> ofEngine = proof.run();
                    progress.add(1);
                    return ofEngine.stream();
                  })
              .toList();
    }
    List<PropertyResult> failed =
        results.stream().filter(result -> result.status() == Status.FAILED).toList();
    failed.forEach(result -> console.error(describe(result)));
    output.print(console, results.stream().map(this::row).toList());
    return failed.isEmpty() ? Exit.OK : Exit.CHECK_FAILED;
  }

  private Proof proof(EngineSpec spec) {
    Proof proof = Proof.of(spec).solver(solver).depth(depth);
    return timeout == null ? proof : proof.timeout(Duration.ofSeconds(timeout));
  }

  private static String describe(PropertyResult failed) {
    return "%s: %s %s"
        .formatted(
            CosimResult.title(failed.spec()),
            failed.property(),
            failed.wave().map(wave -> "fails. Waveform: " + wave).orElse("cannot be reached."));
  }

  private Row row(PropertyResult result) {
    return new Row()
        .put("policy", result.spec().policy())
        .put("entries", result.spec().entries())
        .put("property", result.property())
        .put("status", result.status().name().toLowerCase(Locale.ROOT))
        .put("depth", result.depth().isPresent() ? result.depth().getAsInt() : null)
        .detail("key_bits", result.spec().keyBits())
        .detail("seed", result.spec().seed())
        .detail("solver", solver)
        .detail("wave", result.wave().orElse(null))
        .detail("remove", result.spec().removes());
  }
}
