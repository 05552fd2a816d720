package org.clockhand.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.RandomRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for how each engine is co-simulated. */
public final class CosimOptions {
  private static final int MOST_SEEDS = 100_000;

  /**
   * One engine under one stimulus.
   *
   * @param isDrawn whether its seed draws what was not given
   * @param file gives a file's name for this job, which is numbered if there are several
   */
  public record Job(
      RandomRun stimulus, boolean isDrawn, Cosim cosim, String title, UnaryOperator<Path> file) {
    public Row withDraws(Row row) {
      return isDrawn
          ? row.put("stimulus_seed", stimulus.seed())
              .detail("stall", stimulus.stall())
              .detail("reset_every", stimulus.resetEvery())
          : row;
    }
  }

  @Option(
      names = "--stall",
      paramLabel = "0..1",
      description = "Share of cycles with no request, and of cycles with back-pressure.")
  @Nullable Double stall;

  @Option(
      names = "--reset-every",
      paramLabel = "N",
      description = "Reset at random times, on average after N requests.")
  @Nullable Long resetEvery;

  @Option(
      names = "--stimulus-seed",
      paramLabel = "N",
      description = "Seed of stalls, resets and power-up contents (default: --seed).")
  @Nullable Long stimulusSeed;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Run each engine N times. Each seed draws the requests, stalls and resets not given.")
  public @Nullable Integer seeds;

  @Option(
      names = "--shrink",
      paramLabel = "FILE",
      description = "Cut a failing run to a few requests, and save them as a trace.")
  @Nullable Path shrink;

  @Option(names = "--netlist", description = "Simulate Yosys's iCE40 gates in place of the RTL.")
  boolean netlist;

  @Mixin final SimulatorOptions simulator = new SimulatorOptions();

  @Option(
      names = "--untimed",
      description = "Compare responses in order and check handshakes, whatever cycle they come in.")
  boolean untimed;

  @Option(
      names = "--timed",
      description = "Compare every cycle, even if --rtl names another timing revision, or none.")
  boolean timed;

  @Option(
      names = "--allow-refusals",
      description = "Let an engine refuse stores in an untimed run.")
  boolean allowRefusals;

  @Option(
      names = "--strict",
      description = "Turn assertions on, and make a RAM read during a write return garbage.")
  boolean strict;

  @Option(names = "--define", paramLabel = "NAME[=V]", description = "Define a Verilog macro.")
  List<String> defines = new ArrayList<>();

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

  /** A job for each engine and seed, with every option checked. */
  public List<Job> jobs(List<EngineSpec> engines) {
    if (simulator.rtl != null && engines.size() > 1) {
      throw new InputException(
          "--rtl checks one engine, not %d. Give one --policy and one --entries."
              .formatted(engines.size()));
    }
    if (timed && untimed) {
      throw new InputException("A run cannot be both --timed and --untimed. Keep one.");
    }
    int each = Objects.requireNonNullElse(seeds, 1);
    if (each < 1 || each > MOST_SEEDS) {
      throw new InputException(
          "--seeds %d is out of range. Choose 1 to %d.".formatted(each, MOST_SEEDS));
    }
    boolean several = engines.size() > 1 || each > 1;
    List<Job> jobs = new ArrayList<>();
    for (EngineSpec spec : engines) {
      Consumer<Cosim> settings = simulator.settingsFor(spec);
      for (int i = 0; i < each; i++) {
        RandomRun stimulus =
            stimulus(spec, Objects.requireNonNullElse(stimulusSeed, spec.seed()) + i);
        Cosim run = configured(stimulus);
        settings.accept(run);
        // After the settings, since it overrides --quick-compile.
        if (icarus) {
          run.icarus();
        }
        int row = jobs.size() + 1;
        UnaryOperator<Path> file = name -> several ? numbered(name, row) : name;
        if (wave != null) {
          run.wave(file.apply(wave));
        }
        if (shrink != null) {
          run.shrink(file.apply(shrink));
        }
        String seed = seeds == null ? "" : ", stimulus seed " + stimulus.seed();
        jobs.add(new Job(stimulus, seeds != null, run, CosimResult.title(spec) + seed, file));
      }
    }
    return jobs;
  }

  /** The files that a job may write, before it numbers them. */
  public Stream<Path> outputs() {
    return Stream.concat(Stream.ofNullable(wave), Stream.ofNullable(shrink));
  }

  private RandomRun stimulus(EngineSpec spec, long seed) {
    RandomRun drawn = seeds == null ? new RandomRun(spec, seed, 0, 0) : RandomRun.draw(spec, seed);
    return new RandomRun(
        spec,
        seed,
        Objects.requireNonNullElse(stall, drawn.stall()),
        Objects.requireNonNullElse(resetEvery, drawn.resetEvery()));
  }

  private Cosim configured(RandomRun stimulus) {
    Cosim run =
        seeds != null
            ? stimulus.cosim()
            : Cosim.of(stimulus.spec())
                .seed(stimulus.seed())
                .stall(stimulus.stall())
                .resetEvery(stimulus.resetEvery());
    run.waveCycles(waveCycles);
    defines.forEach(run::define);
    if (strict) {
      run.strict();
    }

    if (timed) {
      run.timed();
    }
    if (untimed) {
      run.untimed();
    }
    if (allowRefusals) {
      run.allowRefusals();
    }
    if (netlist) {
      run.netlist();
    }
    return run;
  }

  /** The name with the number of the result's row before its extension. */
  private static Path numbered(Path file, int row) {
    String name = String.valueOf(file.getFileName());
    return file.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + row + "$1"));
  }
}
