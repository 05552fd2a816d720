package org.clockhand.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FewPinsTest {
  private static final EngineSpec STORE =
      EngineSpec.of("fifo", 2)
          .withFixedSeed()
          .withKeyBits(8)
          .withContentStore(
              ContentStoreShape.DEFAULT
                  .withUserBits(1)
                  .withMaxPacketBytes(32)
                  .withPayload(ContentStoreShape.Payload.AXI)
                  .withCounterBits(1)
                  .withPending(2));

  /**
   * Verilator would find an input that is not driven, and the printer marks an output that is not
   * read.
   */
  @Test
  void theCarrierUsesEveryPortOfTheStoreAndHasFourOfItsOwn() {
    VerilogDesign carrier = FewPins.around(STORE);

    assertThat(carrier.ports()).hasSize(4).allMatch(port -> port.width() == 1);
    assertThat(carrier.files().get(carrier.top() + ".v")).doesNotContain("unused");
    assertThat(MemorySplit.of(carrier)).isEqualTo(MemorySplit.of(Engines.generate(STORE, "top")));
    Lint.of(carrier).assertClean();
  }

  @Test
  @Tag("slow")
  void aStoreIsNotShortOfPinsAndKeepsItsBuffersInBlocks() {
    SynthResult result = Synth.on(Target.ICE40).run(STORE);

    assertThat(result.shortages()).isEmpty();
    assertThat(result.cost().orElseThrow().ramBlockBits().orElseThrow())
        .isGreaterThan(result.memory().bits().get("buffers"));
  }
}
