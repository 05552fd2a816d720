package org.clockhand.testbench.dsl;

import java.util.Random;
import java.util.stream.LongStream;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.UnitBench;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Java side interprets the circuit as it was written, so this tests the simplifier too. */
class RandomExpressionTest {
  private static final int EXPRESSIONS = 150;
  private static final int CYCLES = 100;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("clockhand.dslSeeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomExpressionsGiveTheSameValuesInJavaVerilatorAndIcarus(long seed) {
    RandomCircuit circuit = new RandomCircuit(seed, EXPRESSIONS);
    VerilogDesign design = Verilog.print(circuit, "random_" + seed);
    Lint.of(design).assertClean();
    compare(circuit, UnitBench.of(design).icarus(), seed);
    compare(circuit, UnitBench.of(design), seed);
  }

  private static void compare(RandomCircuit circuit, UnitBench bench, long seed) {
    Random random = new Random(seed);
    Simulator java = new Simulator(circuit);
    bench.run(
        CYCLES,
        cycle -> {
          circuit.inputs.forEach(
              (name, input) -> {
                long value = RandomCircuit.value(random, input.width()).longValue();
                java.poke(input, value);
                cycle.set(name, value);
              });
          circuit.outputs.forEach((name, output) -> cycle.expect(name, java.peek(output)));
          java.tick();
        });
  }
}
