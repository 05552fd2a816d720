package org.clockhand.testbench.engine;

import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.stimulus.InFlightRequests;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("tiny")
class TinyAxiIndexEnginesTest {
  private static final int REQUESTS = 1_500;

  static Stream<EngineSpec> engines() {
    return Stimuli.enginesWithAxiIndex().stream().filter(spec -> spec.entries() <= 3);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void passesTheDefaultRun(EngineSpec spec) {
    Cosim.of(spec)
        .strict()
        .quickCompile()
        .runThoroughly(ShiftingTraffic.of(spec, REQUESTS, 1), REQUESTS)
        .assertPassed();
  }

  static Stream<EngineSpec> forIcarus() {
    return engines().filter(spec -> spec.entries() == 3);
  }

  @ParameterizedTest
  @MethodSource("forIcarus")
  void showsNoUnknownValueInIcarus(EngineSpec spec) {
    Cosim.of(spec)
        .icarus()
        .stall(0.2)
        .memoryLatency(8)
        .resetEvery(200)
        .run(InFlightRequests.of(spec, 400, 1))
        .assertPassed();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void passesLint(EngineSpec spec) {
    Lint.of(Engines.generate(spec, "engine")).assertClean();
  }
}
