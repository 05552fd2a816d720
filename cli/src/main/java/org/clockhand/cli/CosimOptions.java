package org.clockhand.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.cosim.Cosim;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for how each engine is co-simulated. */
final class CosimOptions {
  @Option(
      names = "--stall",
      paramLabel = "0..1",
      description = "Share of cycles with no request, and of cycles with back-pressure.")
  double stall;

  @Option(
      names = "--reset-every",
      paramLabel = "N",
      description = "Reset at random times, on average after N requests.")
  long resetEvery;

  @Option(
      names = "--stimulus-seed",
      paramLabel = "N",
      description = "Seed of stalls, resets and power-up contents (default: --seed).")
  @Nullable Long stimulusSeed;

  @Option(names = "--rtl", paramLabel = "DIR", description = "Check the Verilog in this folder.")
  @Nullable Path rtl;

  @Option(names = "--top", paramLabel = "NAME", description = "The top module's name.")
  @Nullable String top;

  @Option(
      names = "--strict",
      description = "Turn assertions on, and make a RAM read during a write return garbage.")
  boolean strict;

  @Option(names = "--define", paramLabel = "NAME[=V]", description = "Define a Verilog macro.")
  List<String> defines = new ArrayList<>();

  @Option(names = "--quick-compile", description = "Compile sooner and run slower.")
  boolean quickCompile;

  @Option(names = "--icarus", description = "Use Icarus Verilog, which is slow but sees an X.")
  boolean icarus;

  @Option(
      names = "--wave",
      paramLabel = "FILE",
      description = "Write the last cycles as VCD, whether the run passes or fails.")
  @Nullable Path wave;

  @Option(
      names = "--wave-cycles",
      paramLabel = "N",
      description = "Length of a waveform (default: ${DEFAULT-VALUE}).")
  long waveCycles = Cosim.DEFAULT_WAVE_CYCLES;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a simulator that is stuck for so long (default: ${DEFAULT-VALUE}).")
  int timeout = 60;

  /** A run for each engine, with every option checked. */
  List<Cosim> runs(List<EngineSpec> engines) {
    if (rtl != null && engines.size() > 1) {
      throw new InputException(
          "--rtl checks one engine, not %d. Give one --policy and one --entries."
              .formatted(engines.size()));
    }
    List<Cosim> runs = new ArrayList<>();
    for (EngineSpec spec : engines) {
      Cosim run = configured(spec);
      if (wave != null) {
        run.wave(engines.size() == 1 ? wave : numbered(wave, runs.size() + 1));
      }
      runs.add(run);
    }
    return runs;
  }

  private Cosim configured(EngineSpec spec) {
    Cosim run =
        Cosim.of(spec)
            .stall(stall)
            .resetEvery(resetEvery)
            .seed(stimulusSeed == null ? spec.seed() : stimulusSeed)
            .waveCycles(waveCycles)
            .timeout(Duration.ofSeconds(timeout));
    defines.forEach(run::define);
    if (strict) {
      run.strict();
    }
    if (quickCompile) {
      run.quickCompile();
    }
    if (icarus) {
      run.icarus();
    }
    if (rtl != null) {
      run.rtl(rtl, top == null ? topIn(rtl, spec) : top);
    } else if (top != null) {
      run.design(Engines.generate(spec, top));
    }
    return run;
  }

  /** The name of the folder's only file list, or else the name that {@code generate} would give. */
  private static String topIn(Path folder, EngineSpec spec) {
    try (Stream<Path> files = Files.list(folder)) {
      List<String> lists =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.endsWith(".f"))
              .toList();
      return lists.size() == 1 ? lists.get(0).replaceFirst("\\.f$", "") : Engines.defaultTop(spec);
    } catch (IOException reportedWhenTheVerilogIsRead) {
      return Engines.defaultTop(spec);
    }
  }

  /** The name with the number of the result's row before its extension. */
  private static Path numbered(Path file, int row) {
    String name = String.valueOf(file.getFileName());
    return file.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + row + "$1"));
  }
}
