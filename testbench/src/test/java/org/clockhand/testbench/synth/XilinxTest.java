package org.clockhand.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The longest path of the 7 series, and the kinds of RAM of both families. */
class XilinxTest {
  private final Component top = new Component("top") {};

  private Signal table(String name, int depth, int width) {
    Ram ram = top.ram(name, depth, width, ReadDuringWrite.UNDEFINED);
    ram.write(
        top.input(name + "_write", 1),
        top.input(name + "_to", ram.addressBits()),
        top.input(name + "_value", width));
    return ram.read(top.input(name + "_read", 1), top.input(name + "_from", ram.addressBits()));
  }

  private VerilogDesign design() {
    return Verilog.print(top, "t");
  }

  /** Yosys's own sta sees neither the carry chain nor the LUT RAM. */
  @Tag("thorough")
  @Test
  void aPathRunsThroughCarryChainsAndNoCellLacksDelays() {
    Reg total = top.reg("total", 128);
    total.next(total.add(top.input("step", 128)));
    top.output("sign", total.high(1));
    top.output("word", table("tiny", 32, 6));

    SynthResult result = Synth.on(Target.XC7).run(design());

    Timing timing = result.timing().orElseThrow();
    // Each of the 32 cells of the chain passes a carry on in 0.114 ns.
    assertThat(timing.pathNs()).isBetween(30 * 0.114, 6.0);
    assertThat(timing.from()).matches("total_q\\[[0-3]]");
    assertThat(timing.to()).matches("total_q\\[12[4-7]]|sign");
    assertThat(timing.untimedCells()).isEmpty();
    Cost cost = result.cost().orElseThrow();
    assertThat(cost.cells()).containsEntry("RAM32M", 1L);
    assertThat(cost.memoryLuts()).hasValue(4);
    assertThat(cost.ramBlocks()).hasValue(0);
  }

  /**
   * Yosys 0.23 aborts on the one unless its ports are trimmed, and on the other unless they are
   * tied.
   */
  @Tag("thorough")
  @ParameterizedTest
  @CsvSource({"1024, 36", "65536, 1"})
  void aPathFromABlockRamToAPortIsNamed(int depth, int width) {
    top.output("word", table("deep", depth, width).not());

    Timing timing = Synth.on(Target.XC7).run(design()).timing().orElseThrow();

    // The clock's buffer, the read, and an inverter.
    assertThat(timing.pathNs()).isEqualTo((96 + 2454 + 127) / 1e3);
    assertThat(timing.from()).startsWith("u_deep.DO");
    assertThat(timing.to()).startsWith("word");
  }

  @Tag("thorough")
  @Test
  void aLargeRamBecomesUltraRamAndATinyOneTakesNoBlock() {
    top.output("key", table("large", 16_384, 72));
    top.output("flag", table("tiny", 8, 1));

    SynthResult result = Synth.on(Target.XCUP).run(design());

    Cost cost = result.cost().orElseThrow();
    assertThat(cost.ultraRams()).hasValue(4);
    assertThat(cost.ramBlocks()).hasValue(0);
    assertThat(result.timing()).isEmpty();
    assertThat(result.fits()).isTrue();
  }

  /** As a content store's records are. Yosys 0.23 aborts if it may make that of LUTs. */
  @Tag("thorough")
  @Test
  void aDeepRamWithOneAddressTakesABlock() {
    Ram ram = top.ram("records", 1_024, 8, ReadDuringWrite.UNDEFINED);
    Signal address = top.input("address", ram.addressBits());
    ram.write(top.input("writes", 1), address, top.input("value", ram.width()));
    top.output("word", ram.read(top.input("reads", 1), address));

    assertThat(Synth.on(Target.XCUP).run(design()).cost().orElseThrow().ramBlocks()).hasValue(1);
  }

  @Test
  void lutsThatHoldBitsCountAsLuts() {
    Cost xilinx = Fpga.XCUP.cost(Map.of("LUT6", 100L, "RAM64M8", 2L, "RAM32M", 1L, "SRLC32E", 3L));
    Cost lattice = Fpga.ECP5.cost(Map.of("LUT4", 100L, "TRELLIS_DPR16X4", 2L));

    assertThat(xilinx.luts()).hasValue(123);
    assertThat(xilinx.memoryLuts()).hasValue(23);
    assertThat(lattice.luts()).hasValue(112);
    assertThat(lattice.ultraRams()).isEmpty();
  }

  @Test
  void tooManyUltraRamsAreAShortage() {
    top.output("out", top.input("in", 1));

    assertThat(Fpga.XCUP.shortages(design(), Fpga.XCUP.cost(Map.of("URAM288", 1281L))))
        .map(Shortage::toString)
        .containsExactly("it needs 1,281 UltraRAMs, and the Virtex UltraScale+ XCVU13P has 1,280");
  }
}
