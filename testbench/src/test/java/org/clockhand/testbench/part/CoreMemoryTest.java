package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cores at the papers' sizes, with RAM bits as Yosys counts them in the Verilog. */
class CoreMemoryTest {
  private long ramBits(String policy, int entries) {
    EngineSpec core = EngineSpec.of(policy, entries).withPart(Part.CORE);
    long bits = Synth.on(Target.XC7).memoryBits(core);
    assertThat(bits).isEqualTo(MemorySplit.of(core).total());
    return bits;
  }

  @Test
  void compactCarNeedsOneBitAnEntry() {
    assertThat(ramBits("compact-car", 20_000_000)).isBetween(20_000_000L, 20_200_000L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 16})
  void cushStaysCloseToItsFormula(int k) {
    long formula = (2L + k) * 10_000_000;
    assertThat(ramBits("cush:k=" + k, 10_000_000)).isBetween(formula, formula * 115 / 100);
  }

  @Test
  void aWholeEngineWithItsIndexBehindAxiAddsOnlyBuffers() {
    EngineSpec engine = EngineSpec.of("compact-car", 20_000_000).withIndex(Index.AXI);

    assertThat(Synth.on(Target.XC7).memoryBits(engine))
        .isEqualTo(MemorySplit.of(engine).total())
        .isBetween(20_000_001L, 22_000_000L);
  }

  @Test
  void carNeedsThreeLinksAnEntry() {
    assertThat(ramBits("car", 20_000_000)).isEqualTo((3L * 25 + 2) * 20_000_000);
  }
}
