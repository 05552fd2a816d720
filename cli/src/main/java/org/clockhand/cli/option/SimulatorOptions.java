package org.clockhand.cli.option;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for which Verilog is simulated, and how it is compiled and watched. */
public final class SimulatorOptions {
  @Option(names = "--rtl", paramLabel = "DIR", description = "Check the Verilog in this folder.")
  @Nullable Path rtl;

  @Option(names = "--top", paramLabel = "NAME", description = "The top module's name.")
  @Nullable String top;

  @Option(names = "--quick-compile", description = "Compile sooner and run slower.")
  boolean quickCompile;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a simulator that is stuck for so long (default: ${DEFAULT-VALUE}).")
  int timeout = 60;

  /** Applies them to each run of this spec. */
  public Consumer<Cosim> settingsFor(EngineSpec spec) {
    return design(spec).andThen(this::setUp);
  }

  private void setUp(Cosim run) {
    run.timeout(Duration.ofSeconds(timeout));
    if (quickCompile) {
      run.quickCompile();
    }
  }

  /** Gives a run the Verilog that the options name, if they name any. */
  private Consumer<Cosim> design(EngineSpec spec) {
    Path folder = rtl;
    if (folder != null) {
      String name = top == null ? RtlFolder.topIn(folder, spec) : top;
      return run -> run.rtl(folder, name);
    }
    if (top == null) {
      return run -> {};
    }
    VerilogDesign design = IpCore.of(spec.withFixedSeed()).top(top).design();
    return run -> run.design(design);
  }
}
