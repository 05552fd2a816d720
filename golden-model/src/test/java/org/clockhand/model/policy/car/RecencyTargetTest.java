package org.clockhand.model.policy.car;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.PolicySpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecencyTargetTest {
  @ParameterizedTest
  @CsvSource({
    "compact-car, 3, 7, 2",
    "compact-car, 7, 3, 1",
    "compact-car:delta=shift, 3, 8, 4",
    "compact-car, 1, 19, 19",
    "compact-car:q=0.5, 3, 7, 10"
  })
  void aHitInB1RaisesTheTarget(String policy, int b1, int b2, int expected) {
    RecencyTarget target = new RecencyTarget(20, PolicySpec.parse(policy).options());
    target.adapt(true, b1, b2);
    assertThat(target.p()).isEqualTo(expected);
  }
}
