package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each policy at one size. Two subclasses take the other engines, and can run side by side. */
@TestInstance(Lifecycle.PER_CLASS)
class EngineCosimTest {
  boolean takes(EngineSpec spec) {
    return spec.entries() == 64;
  }

  List<EngineSpec> engines() {
    return Stimuli.engines().stream().filter(this::takes).toList();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void matchesItsModelInEveryCycle(EngineSpec spec) {
    Counts steady = Stimuli.steady(spec).run().assertPassed().counts();
    assertThat(steady.requests()).isEqualTo(Stimuli.requests(spec));
    assertThat(steady.hits()).isBetween(steady.requests() / 12, steady.requests() * 11 / 12);
    assertThat(steady.refused()).isZero();

    assertThat(Stimuli.disturbed(spec).run().assertPassed().counts().resets()).isPositive();
    Stimuli.allReferenced(spec).run().assertPassed();
    Stimuli.uniform(spec).run().assertPassed();
    Stimuli.returningVictims(spec).forEach(each -> each.run().assertPassed());
    Stimuli.powerUps(spec).forEach(each -> each.run().assertPassed());
  }

  @ParameterizedTest
  @MethodSource("engines")
  @Tag("slow")
  void givesThePolicysResponsesUntimed(EngineSpec spec) {
    Counts counts = Stimuli.disturbed(spec).runUntimed().assertPassed().counts();

    assertThat(counts.requests() + counts.lostToReset()).isEqualTo(Stimuli.requests(spec));
    assertThat(counts.resets()).isPositive();
    assertThat(counts.refused()).isZero();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void passesLint(EngineSpec spec) {
    Lint.of(Engines.generate(spec, "engine")).assertClean();
  }

  List<EngineSpec> forIcarus() {
    return engines().stream()
        .filter(spec -> spec.entries() == 3 || (spec.entries() == 64 && !spec.removes()))
        .toList();
  }

  @ParameterizedTest(allowZeroInvocations = true)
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
