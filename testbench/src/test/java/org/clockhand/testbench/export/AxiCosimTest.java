package org.clockhand.testbench.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.RandomRun;
import org.clockhand.testbench.engine.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Co-simulation takes a top module with AXI4-Stream ports as it takes a plain one. */
class AxiCosimTest {
  private static final EngineSpec SMALL = EngineSpec.of("fifo", 3).withFixedSeed().withKeyBits(13);

  private static VerilogDesign wrapped(EngineSpec spec) {
    return IpCore.of(spec).top("top").axiStream().counters(8).design();
  }

  @ParameterizedTest
  @CsvSource({
    "cush, 300, 64, false",
    "rxi, 4, 61, false",
    "opc:objects=3, 9, 64, true",
    "fifo, 1, 9, true"
  })
  void passesTimedAndUntimed(String policy, int entries, int keyBits, boolean icarus) {
    EngineSpec spec = EngineSpec.of(policy, entries).withFixedSeed().withKeyBits(keyBits);
    Source requests = RandomRun.draw(spec, 1).requests(icarus ? 500 : 10_000);
    Cosim cosim =
        Cosim.of(spec).design(wrapped(spec)).strict().stall(0.3).resetEvery(icarus ? 100 : 2_000);
    if (icarus) {
      cosim.icarus();
    } else {
      cosim.quickCompile();
    }

    Counts timed = cosim.run(requests).assertPassed().counts();
    Counts untimed = cosim.untimed().run(requests).assertPassed().counts();

    assertThat(timed.hits()).isPositive();
    assertThat(timed.resets()).isPositive();
    assertThat(untimed.hits()).isPositive();
    assertThat(untimed.resets()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          m_axis_tlast = 1'b0 :: m_axis_tlast is 0 in the hardware and 1 in the model
          m_axis_tdata = $1 | 32'h20 :: m_axis_tdata[7:4] is 2 in the hardware and 0 in the model
          m_axis_tdata = $1 | 32'h8000 :: rsp_slot is 128 (0x80) in the hardware and 0 in the model
          m_axis_tdata = $1 | 32'h80000000 :: rsp_evicted_key is 32768 (0x8000) in the hardware
          """)
  void everyBitOfAResponseIsCompared(String fault, String report) {
    Cosim cosim = Cosim.of(SMALL).design(Fault.of(fault).apply(wrapped(SMALL))).icarus();

    assertThat(cosim.run(Source.of(1)).failure().orElseThrow().cause()).startsWith(report);
    assertThat(cosim.untimed().run(Source.of(1)).failure().orElseThrow().cause())
        .startsWith(report);
  }

  @Test
  void otherWidthsAreBadInput() {
    Cosim cosim = Cosim.of(SMALL.withKeyBits(32)).design(wrapped(SMALL)).quickCompile();

    assertThatThrownBy(() -> cosim.run(Source.of(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s_axis_tdata has 24 bits, not 40", "--key-bits");
  }
}
