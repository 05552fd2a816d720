package org.clockhand.studies.evidence;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.check.TimedDriver;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.regression.Stimuli;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Toolbox;

/** Co-simulates an altered engine, with no report. Assertions are off: only the ports judge. */
final class InstrumentedBench {
  /** The input that chooses a mutant; 0 is none. */
  static final Port FAULT = new Port("fault", Port.Direction.INPUT, 12);

  /** Bits that an engine's record leaves free, between the wide operation and the slot. */
  private static final CycleLayout.Place FAULT_FIELD = new CycleLayout.Place(0, 20, FAULT.width());

  private InstrumentedBench() {}

  /** Whether a design with the input {@link #FAULT} passes while that is held at {@code fault}. */
  static boolean passes(VerilogDesign design, int fault, Stimuli stimuli) {
    CycleLayout plain = PortStyle.PLAIN.layout(stimuli.spec());
    List<CycleLayout.Input> inputs = new ArrayList<>(plain.inputs());
    inputs.add(new CycleLayout.Input(FAULT, FAULT_FIELD));
    CycleLayout layout =
        new CycleLayout(plain.words(), true, inputs, plain.outputs(), plain.flags());
    List<String> defines = List.of("CLOCKHAND_RAM_GARBAGE");
    Build build = new Build(Rtl.of(design), layout, defines, Build.Mode.OPTIMISED, false);
    ExternalSimulator simulator = simulator(build, stimuli);
    try (TimedDriver driver = driver(stimuli, simulator)) {
      ExternalSimulator.Cycles cycles =
          records -> {
            driver.fill(records);
            ByteBuffer bytes = ByteBuffer.wrap(records.bytes()).order(ByteOrder.nativeOrder());
            for (int at = 0; at < records.length(); at += layout.words() * Long.BYTES) {
              bytes.putLong(at, bytes.getLong(at) | (long) fault << FAULT_FIELD.shift());
            }
          };
      return driver.judge(simulator.run(cycles)) instanceof RunEnding.Agreed;
    }
  }

  /** The lines of Verilator's coverage file for a run, which must pass. */
  static List<String> coverage(VerilogDesign design, Stimuli stimuli) throws IOException {
    CycleLayout layout = PortStyle.PLAIN.layout(stimuli.spec());
    Build build = new Build(Rtl.of(design), layout, List.of(), Build.Mode.COVERAGE, false);
    ExternalSimulator simulator = simulator(build, stimuli);
    try (TimedDriver driver = driver(stimuli, simulator);
        Scratch scratch = Toolbox.system().cache().scratch()) {
      RunEnding verdict = driver.judge(simulator.runIn(scratch.folder(), driver::fill));
      if (verdict instanceof RunEnding.Failed failed) {
        throw new AssertionError(stimuli + ": " + failed.describe());
      }
      return Files.readAllLines(scratch.folder().resolve("coverage.dat"));
    }
  }

  private static ExternalSimulator simulator(Build build, Stimuli stimuli) {
    return new ExternalSimulator(
        Toolbox.system(), build, stimuli.seed(), ExternalSimulator.DEFAULT_TIMEOUT);
  }

  private static TimedDriver driver(Stimuli stimuli, ExternalSimulator simulator) {
    EngineSpec spec = stimuli.spec();
    var noise = new Stimulus.Noise(stimuli.stall(), stimuli.resetEvery(), stimuli.seed());
    return new TimedDriver(
        spec,
        noise,
        stimuli.requests().open(),
        simulator,
        PortStyle.PLAIN,
        TimingModels.create(spec));
  }
}
