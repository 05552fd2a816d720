package org.clockhand.testbench.dsl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.UnitBench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowcaseTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 32", "5, 16", "1000, 130"})
  void passesLintWithAndWithoutTheSimulationMacros(int depth, int width) {
    VerilogDesign design = Verilog.print(new Showcase(depth, width), "showcase");
    Lint.of(design).assertClean();
    Lint.of(design, "CLOCKHAND_ASSERT", "CLOCKHAND_RAM_GARBAGE").assertClean();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, icarus", "3, 33, icarus", "3, 33, verilator"})
  void runsAsInJavaWithNoUnknownOutput(int depth, int width, String simulator) {
    Showcase showcase = new Showcase(depth, width);
    UnitBench bench = UnitBench.of(Verilog.print(showcase, "showcase"));
    Simulator java = new Simulator(showcase);
    Random random = new Random(1);
    (simulator.equals("icarus") ? bench.icarus() : bench)
        .run(
            1000,
            cycle -> {
              showcase.inputs.forEach(
                  (name, input) -> {
                    java.poke(input, new BigInteger(input.width(), random));
                    cycle.set(name, java.peek(input));
                  });
              showcase.outputs.forEach((name, output) -> cycle.expect(name, java.peek(output)));
              boolean reset = random.nextInt(100) == 0;
              cycle.set("rst", reset);
              if (reset) {
                java.reset();
              } else {
                java.tick();
              }
            });
  }

  @Test
  void failedAssertionEndsTheSimulationAndIsNamed() {
    Component top = new Component("top") {};
    Wire count = top.input("count", 4);
    top.output("copy", count);
    top.when(count.bit(0), () -> top.assertThat("few", count.lt(6)));
    UnitBench bench = UnitBench.of(Verilog.print(top, "counted")).icarus();

    bench.run(7, cycle -> cycle.set("count", cycle.index()).expect("copy", cycle.index()));
    assertThatThrownBy(() -> bench.run(9, cycle -> cycle.set("count", 7).expect("copy", 7)))
        .hasMessageContaining("Assertion failed")
        .hasMessageContaining(".few");
  }

  @ParameterizedTest
  @CsvSource({"1", "3"})
  void readOfTheWordBeingWrittenOrPastTheEndGivesGarbage(int address) {
    Component top = new Component("top") {};
    Ram ram = top.ram("table", 3, 32, ReadDuringWrite.UNDEFINED);
    ram.write(Signals.TRUE, Signals.constant(1, 2), Signals.zeros(32));
    top.output(
        "changes", ram.read(Signals.TRUE, top.input("at", 2)).ne(top.delay("last", ram.data())));
    UnitBench.of(Verilog.print(top, "garbage"))
        .icarus()
        .run(
            20,
            cycle -> {
              cycle.set("at", address);
              if (cycle.index() > 2) {
                cycle.expect("changes", true);
              }
            });
  }
}
