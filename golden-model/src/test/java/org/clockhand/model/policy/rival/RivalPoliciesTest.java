package org.clockhand.model.policy.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures that other simulators and the papers give, on workloads that need no trace. */
class RivalPoliciesTest {
  /** The LIRS authors' loop trace, and the hits of Caffeine's simulator on it. */
  @ParameterizedTest
  @CsvSource({"opt, 449100", "lirs, 444609", "clock-pro, 444609", "s3-fifo, 397337", "arc, 0"})
  void holdsPartOfALoop(String policy, long hits) {
    Source loop = Source.workload("loop:items=1011:requests=505500");
    assertThat(Simulation.run(policy, 900, loop).hits()).isEqualTo(hits);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 0.84, 1.14",
    "317, 0.74, 1.17",
    "1000, 0.65, 1.20",
    "3163, 0.55, 1.25",
    "10000, 0.45, 1.32"
  })
  void clockMatchesTable5OfTheCushPaper(int entries, double perAccess, double perMiss) {
    Source zipf = Source.workload("zipf:alpha=1.0:items=300000:requests=3000000");
    SimulationResult result = Simulation.run("clock", entries, zipf);
    assertThat(result.hitRatio()).isCloseTo(1 - perAccess / perMiss, within(0.012));
    assertThat(result.handMovesPerMiss()).isCloseTo(perMiss, within(0.04));
  }

  @ParameterizedTest
  @ValueSource(strings = {"compact-car", "clock-pro"})
  void onlyHashedGhostsMistakeNewKeys(String policy) {
    Source scan = Source.workload("loop:items=50:requests=100+scan:requests=5000");
    assertThat(Simulation.run(policy, 100, scan).ghostHits()).isZero();
    long crowded = Simulation.run(policy + ":ghosts=hashed", 100, scan).ghostHits();
    assertThat(Simulation.run(policy + ":ghosts=hashed:k=32", 100, scan).ghostHits())
        .isBetween(1L, crowded / 2);
  }

  @Test
  void hashedGhostsHaveNoHardware() {
    assertThatThrownBy(() -> EngineSpec.of("compact-car:ghosts=hashed", 8))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Leave out ghosts=hashed");
  }

  @Test
  void randomFollowsItsSeedAndHitsAsFifoDoesOnIndependentRequests() {
    Source zipf = Source.workload("zipf:items=1000:requests=100000");
    List<PolicySpec> twice = List.of(PolicySpec.parse("random"), PolicySpec.parse("random"));
    List<SimulationResult> first = Simulation.run(twice, List.of(50), 1, zipf);
    assertThat(first.get(0))
        .isEqualTo(first.get(1))
        .isNotEqualTo(Simulation.run(twice, List.of(50), 2, zipf).get(0));
    assertThat(first.get(0).hitRatio())
        .isCloseTo(Simulation.run("fifo", 50, zipf).hitRatio(), within(0.005));
  }
}
