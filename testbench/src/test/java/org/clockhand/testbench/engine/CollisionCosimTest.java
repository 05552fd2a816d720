package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CollisionCosimTest {
  @ParameterizedTest
  @MethodSource("org.clockhand.testbench.regression.Stimuli#colliding")
  void collidingKeysSlowAnEngineOrAreRefusedButNeverMislead(Stimuli attack) {
    assertThat(attack.run().assertPassed().counts().refused()).isPositive();
    CosimResult untimed = attack.cosim().untimed().allowRefusals().run(attack.requests());
    assertThat(untimed.assertPassed().counts().refused()).isPositive();
  }
}
