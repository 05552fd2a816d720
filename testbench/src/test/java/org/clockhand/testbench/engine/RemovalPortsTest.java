package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --remove} promises of an engine's ports, beyond agreeing with the model. */
class RemovalPortsTest {
  private static final EngineSpec SPEC =
      EngineSpec.of("clock", 5).withFixedSeed().withKeyBits(16).withRemoval();

  private static int opBits(EngineSpec spec) {
    return Engines.generate(spec, "top").ports().stream()
        .filter(port -> port.name().equals("req_op"))
        .findAny()
        .orElseThrow()
        .width();
  }

  @Test
  void onlyTheFlagWidensTheOperation() {
    assertThat(opBits(SPEC)).isEqualTo(3);
    assertThat(opBits(EngineSpec.of("clock", 5).withFixedSeed())).isEqualTo(2);
  }

  static List<PolicyKind> policies() {
    return Part.CORE.policies();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("policies")
  void aTinyEngineMatchesItsModel(PolicyKind policy) {
    EngineSpec spec = EngineSpec.of(policy.name(), 3).withFixedSeed().withKeyBits(8).withRemoval();
    Cosim.of(spec)
        .icarus()
        .strict()
        .stall(0.2)
        .resetEvery(300)
        .run(ShiftingTraffic.of(spec, 800, 2))
        .assertPassed();
  }

  @Test
  void theAxiWrapperCarriesTheThirdBit() {
    Cosim.of(SPEC)
        .design(IpCore.of(SPEC).axiStream().design())
        .icarus()
        .stall(0.2)
        .run(ShiftingTraffic.of(SPEC, 600, 1))
        .assertPassed();
  }

  /** So a passing run shows that each of these codes acts as a probe. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7})
  void cosimNoticesAHighCodeThatStores(int code) {
    Fault stores = Fault.of("index.would_store = $1 || check_op_q == " + code);
    CosimResult result =
        Cosim.of(SPEC)
            .design(stores.apply(Engines.generate(SPEC, "top")))
            .icarus()
            .run(ShiftingTraffic.of(SPEC, 2_000, 1));
    assertThat(result.passed()).isFalse();
  }
}
