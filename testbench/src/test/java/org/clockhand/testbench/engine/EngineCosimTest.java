package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.ShiftingTraffic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EngineCosimTest {
  private static final int[][] ENTRIES_AND_KEY_BITS = {
    {1, 64}, {2, 8}, {3, 32}, {5, 8}, {64, 32}, {1_000, 64}
  };

  static List<EngineSpec> engines() {
    List<EngineSpec> engines = new ArrayList<>();
    for (PolicyKind kind : PolicyKind.all()) {
      for (int[] size : kind.hardware() ? ENTRIES_AND_KEY_BITS : new int[0][]) {
        engines.add(EngineSpec.of(kind.name(), size[0]).withKeyBits(size[1]));
      }
    }
    engines.add(EngineSpec.of("cush:k=3:b=4", 200).withKeyBits(13).withSeed(-5));
    engines.add(EngineSpec.of("compact-car:delta=shift", 37).withKeyBits(8));
    engines.add(EngineSpec.of("compact-car:q=0.4", 32).withKeyBits(16));
    return engines;
  }

  @ParameterizedTest
  @MethodSource("engines")
  void matchesItsModelInEveryCycle(EngineSpec spec) {
    Source source = ShiftingTraffic.of(spec, 60_000, 1);
    Counts steady = Cosim.of(spec).strict().quickCompile().run(source).assertPassed().counts();
    assertThat(steady.requests()).isEqualTo(60_000);
    assertThat(steady.hits()).isBetween(5_000L, 55_000L);
    assertThat(steady.refused()).isZero();

    Cosim disturbed =
        Cosim.of(spec).strict().quickCompile().stall(0.3).resetEvery(100 + 8L * spec.entries());
    assertThat(disturbed.run(source).assertPassed().counts().resets()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void passesLint(EngineSpec spec) {
    Lint.of(Engines.generate(spec, "engine")).assertClean();
  }

  static List<EngineSpec> forIcarus() {
    return engines().stream().filter(spec -> spec.entries() == 3 || spec.entries() == 64).toList();
  }

  @ParameterizedTest
  @MethodSource("forIcarus")
  void showsNoUnknownValueInIcarus(EngineSpec spec) {
    Cosim.of(spec)
        .icarus()
        .stall(0.2)
        .resetEvery(700)
        .run(ShiftingTraffic.of(spec, 1_200, 2))
        .assertPassed();
  }
}
