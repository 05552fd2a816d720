package org.clockhand.testbench.part;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The smallest parts, in a simulator that sees an unknown value. */
@Tag("slow")
class OtherPartSizesTest {
  static List<EngineSpec> parts() {
    return IntStream.of(1, 2, 5).mapToObj(PartCosimTest::parts).flatMap(List::stream).toList();
  }

  @ParameterizedTest
  @MethodSource("parts")
  void matchesItsModelAndShowsNoUnknownValue(EngineSpec spec) {
    Cosim.of(spec)
        .icarus()
        .strict()
        .stall(0.2)
        .resetEvery(300)
        .run(ShiftingTraffic.of(spec, 800, 2))
        .assertPassed();
  }
}
