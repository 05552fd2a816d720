package org.clockhand.testbench.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.UnitBench;
import org.clockhand.testbench.synth.PlainYosys;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Java side interprets the circuit as it was written, so this tests the simplifier too. */
@Tag("slow")
class RandomExpressionTest {
  private static final int EXPRESSIONS = 80;
  private static final int WIDE_EXPRESSIONS = 12;
  private static final int CYCLES = 100;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("clockhand.dslSeeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomExpressionsGiveTheSameValuesInJavaVerilatorIcarusAndYosys(
      long seed, @TempDir Path folder) throws IOException {
    RandomCircuit circuit = new RandomCircuit(seed, RandomCircuit.NARROW, EXPRESSIONS);
    VerilogDesign design = Verilog.print(circuit, RandomNames.TOP);
    Lint.of(design).assertClean();
    compare(circuit, UnitBench.of(design).icarus(), seed);
    compare(circuit, UnitBench.of(design), seed);
    compare(circuit, UnitBench.of(readByYosys(design, folder)).icarus(), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theWidestSignalsPassLintAndIcarus(long seed, @TempDir Path folder) throws IOException {
    RandomCircuit circuit = new RandomCircuit(seed, RandomCircuit.WIDE, WIDE_EXPRESSIONS);
    VerilogDesign design = Verilog.print(circuit, RandomNames.TOP);
    Lint.of(design).assertClean();
    // Icarus would take minutes to simulate it.
    Folders.write(folder, design.files());
    Command compile = Toolbox.system().command(Tool.IVERILOG).in(folder).add("-g2005", "-Wall");
    design.files().keySet().forEach(compile::add);
    assertThat(compile.attempt())
        .extracting(Command.Outcome::exitCode, Command.Outcome::output)
        .containsExactly(0, "");
  }

  @Test
  void widestConstantAndAnInstanceNamedLikeItsOwnSignalPassLintAndIcarus() {
    Component child = new Component("child") {};
    Wire in = child.input("in", 16);
    BigInteger pattern = new BigInteger(65_536, new Random(1));
    Signal table = child.wire("u_next", Signals.constant(pattern, 65_536).xor(in.repeat(4_096)));
    Wire out = child.output("next", table.bit(in));
    Component top = new Component("top") {};
    top.instance("next", child);
    in.set(top.input("in", 16));
    top.output("out", out);

    VerilogDesign design = Verilog.print(top, "t");
    Lint.of(design).assertClean();
    UnitBench.of(design)
        .icarus()
        .run(
            8,
            cycle -> {
              int index = (int) (65_535 - 4_099 * cycle.index());
              cycle
                  .set("in", index)
                  .expect("out", pattern.testBit(index) ^ (index >> index % 16 & 1) == 1);
            });
  }

  /** The flat netlist that Yosys makes of a design, which must have no latch. */
  private static VerilogDesign readByYosys(VerilogDesign design, Path folder) throws IOException {
    PlainYosys.run(
        design,
        folder,
        "hierarchy -top "
            + design.top()
            + "; proc; select -assert-none t:$dlatch; flatten; opt_clean -purge; check -assert; write_verilog -noattr netlist");
    Map<String, String> files =
        Map.of(design.top() + ".v", Files.readString(folder.resolve("netlist")));
    return new VerilogDesign(design.top(), files, design.ports(), design.rams());
  }

  private static void compare(RandomCircuit circuit, UnitBench bench, long seed) {
    Random random = new Random(seed);
    Simulator java = new Simulator(circuit);
    bench.run(
        CYCLES,
        cycle -> {
          circuit.inputs.forEach(
              (name, input) -> {
                long value = RandomValues.value(random, input.width()).longValue();
                java.poke(input, value);
                cycle.set(name, value);
              });
          circuit.outputs.forEach((name, output) -> cycle.expect(name, java.peek(output)));
          java.tick();
        });
  }
}
