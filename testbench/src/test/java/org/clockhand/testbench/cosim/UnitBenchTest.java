package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.rtl.verilog.Port.Direction.INPUT;
import static org.clockhand.rtl.verilog.Port.Direction.OUTPUT;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.junit.jupiter.api.Test;

class UnitBenchTest {
  /** Verilator renames the last three ports. */
  private static final VerilogDesign SUM =
      design(
          "sum",
          """
          module sum(input clk, input rst, input [63:0] add__end, output reg [63:0] total$,
                     output [2:0] switch);
            assign switch = add__end[2:0];
            always @(posedge clk) total$ <= rst ? 64'd0 : total$ + add__end;
          endmodule
          """,
          new Port("clk", INPUT, 1),
          new Port("rst", INPUT, 1),
          new Port("add__end", INPUT, 64),
          new Port("total$", OUTPUT, 64),
          new Port("switch", OUTPUT, 3));

  private static final VerilogDesign INVERT =
      design(
          "invert",
          "module invert(input a, output y);\n  assign y = !a;\nendmodule\n",
          new Port("a", INPUT, 1),
          new Port("y", OUTPUT, 1));

  private static VerilogDesign design(String top, String text, Port... ports) {
    return new VerilogDesign(top, Map.of(top + ".v", text), List.of(ports), List.of());
  }

  private static Consumer<UnitCycle> summing() {
    SplittableRandom random = new SplittableRandom(1);
    long[] total = {0};
    return cycle -> {
      long addend = random.nextLong();
      boolean reset = random.nextInt(100) == 0;
      cycle.set("add__end", addend).set("rst", reset);
      cycle.expect("total$", total[0]).expect("switch", addend & 7);
      total[0] = reset ? 0 : total[0] + addend;
    };
  }

  @Test
  void registeredAndCombinationalOutputsAgreeInBothSimulators() {
    UnitBench.of(SUM).run(10_000, summing());
    UnitBench.of(SUM).icarus().run(300, summing());
  }

  @Test
  void designWithNoClockRunsAndInputsHold() {
    UnitBench.of(INVERT)
        .run(
            4,
            cycle -> {
              if (cycle.index() == 2) {
                cycle.set("a", true);
              }
              cycle.expect("y", cycle.index() < 2);
            });
  }

  @Test
  void mismatchInTheVeryLastCycleNamesCyclePortAndValues() {
    Consumer<UnitCycle> script =
        cycle -> {
          cycle.set("add__end", 1);
          if (cycle.index() == 4_999) {
            cycle.expect("total$", -1);
          }
        };
    assertThatThrownBy(() -> UnitBench.of(SUM).run(5_000, script))
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith(
            "sum: Mismatch in cycle 4999: total$ is 4999 (0x1387) in the hardware and"
                + " 18446744073709551615 (0xffffffffffffffff) in the model\n"
                + "Waveform (that cycle is at time 50000): ");
  }

  @Test
  void mistakesInTheScriptAreNamed() {
    Map.<String, Consumer<UnitCycle>>of(
            "There is no input 'y'. Choose from a.", cycle -> cycle.set("y", 1),
            "There is no output 'z'. Choose from y.", cycle -> cycle.expect("z", 1),
            "2 does not fit the 1 bits of a", cycle -> cycle.set("a", 2),
            "nothing was checked", cycle -> cycle.set("a", 1))
        .forEach(
            (message, script) ->
                assertThatThrownBy(() -> UnitBench.of(INVERT).run(1, script))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void lintPassesCleanVerilogAndQuotesWarnings() {
    Lint.of(INVERT).assertClean();
    Lint sloppy =
        Lint.of(
            design("idle", "module idle(input a);\n`ifdef X\nwire b;\n`endif\nendmodule\n"), "X");
    assertThat(sloppy.findings()).hasSize(2).allMatch(text -> text.startsWith("%Warning-UNUSED"));
    assertThatThrownBy(sloppy::assertClean).hasMessageContainingAll("idle.v:1", "idle.v:3");
  }
}
