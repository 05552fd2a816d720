package org.clockhand.testbench.cosim;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Co-simulates any design against a model written in the test.
 *
 * <pre>{@code
 * UnitBench.of(design).run(1_000, cycle -> {
 *   boolean step = random.nextBoolean();
 *   cycle.set("step", step).expect("count", model.count());
 *   model.clock(step);
 * });
 * }</pre>
 *
 * <p>The bench drives {@code clk}, and {@code rst} for one cycle before the first. Registers and
 * RAMs start from random contents, assertions are on, and a RAM read during a write returns
 * garbage. Cycles go out in batches, so the script cannot read outputs, only expect them.
 */
public final class UnitBench {
  /** A failure's waveform needs every cycle before it, so only so many words of them are kept. */
  private static final int KEPT_WORDS = 1 << 22;

  private final VerilogDesign design;
  private Build.Mode mode = Build.Mode.QUICK;
  private long seed = 1;

  private UnitBench(VerilogDesign design) {
    this.design = design;
  }

  public static UnitBench of(VerilogDesign design) {
    return new UnitBench(design);
  }

  /** Seeds the power-up contents. */
  public UnitBench seed(long powerUpSeed) {
    seed = powerUpSeed;
    return this;
  }

  /** Uses Icarus Verilog, which also fails on an X or a Z in an expected output. */
  public UnitBench icarus() {
    mode = Build.Mode.ICARUS;
    return this;
  }

  /** Calls the script for each cycle, and throws an {@link AssertionError} at a mismatch. */
  public void run(long cycles, Consumer<UnitCycle> script) {
    ScriptedCycles run = new ScriptedCycles(new UnitCycle(design.ports()), cycles, script);
    Build build = new Build(Rtl.of(design), run.cycle.ports.layout(), Build.STRICT, mode, false);
    ExternalSimulator simulator =
        new ExternalSimulator(Toolbox.system(), build, seed, ExternalSimulator.DEFAULT_TIMEOUT);
    if (simulator.run(run) instanceof RunEnding.Failed failed) {
      throw new AssertionError(
          "%s: Mismatch in cycle %d: %s%s"
              .formatted(
                  design.top(),
                  failed.cycle() - run.resetCycles,
                  failed.describe(),
                  waveNote(simulator, failed, run.kept.build().toArray())));
    }
    if (run.cycle.expectations() == 0) {
      throw new InputException("The script expected nothing, so nothing was checked. Call expect.");
    }
  }

  private static String waveNote(
      ExternalSimulator simulator, RunEnding.Failed failed, long[] kept) {
    int words = simulator.build().layout().words();
    if ((failed.cycle() + 1) * words > kept.length) {
      return "";
    }
    Path file = simulator.keepsakes(failed.toString()).resolve("wave.vcd");
    try {
      simulator.record(
          (recorder, last) -> recorder.replay(last, LongStream.of(kept).iterator()::nextLong),
          failed.cycle(),
          Cosim.DEFAULT_WAVE_CYCLES,
          file);
      return "\nWaveform (that cycle is at time " + 10 * failed.cycle() + "): " + file;
    } catch (ToolException e) {
      return "\nThere is no waveform. " + e.getMessage();
    }
  }

  private static final class ScriptedCycles implements ExternalSimulator.Cycles {
    final UnitCycle cycle;
    final int resetCycles;
    final LongStream.Builder kept = LongStream.builder();
    private final long cycles;
    private final Consumer<UnitCycle> script;
    private long next;
    private int keptWords;

    ScriptedCycles(UnitCycle cycle, long cycles, Consumer<UnitCycle> script) {
      this.cycle = cycle;
      this.cycles = cycles;
      this.script = script;
      this.resetCycles = cycle.ports.hasInput("rst") ? 1 : 0;
      this.next = -resetCycles;
    }

    @Override
    public void fill(CycleBatch records) {
      for (; !records.full() && next < cycles; next++) {
        cycle.begin(next);
        if (resetCycles > 0 && next <= 0) {
          cycle.set("rst", next < 0);
        }
        if (next >= 0) {
          script.accept(cycle);
        }
        cycle.ports.addTo(records);
      }
      for (int i = 0; i < records.length() / Long.BYTES && keptWords < KEPT_WORDS; i++) {
        kept.add(records.word(i));
        keptWords++;
      }
    }
  }
}
