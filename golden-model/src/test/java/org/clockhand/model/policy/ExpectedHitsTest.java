package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models on public traces, against the hit counts of other simulators. */
@Tag("long")
class ExpectedHitsTest {
  /** Our hit ratio less the expected one, for each row. */
  private static List<Double> excess(String policy) throws IOException {
    return Suite.rows().stream().map(row -> excess(policy, row)).toList();
  }

  private static double excess(String policy, Suite.Row row) {
    SimulationResult result = Simulation.run(policy, row.entries(), row.source());
    assertThat(result.requests()).isEqualTo(Long.parseLong(row.recorded().get("requests")));
    return (result.hits() - Double.parseDouble(row.recorded().get(policy))) / result.requests();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "lru", "clock", "car", "compact-car", "opt", "arc"})
  void givesTheSameHits(String policy) throws IOException {
    assertThat(excess(policy)).containsOnly(0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lirs", "clock-pro", "s3-fifo"})
  void comesCloseOnEveryTrace(String policy) throws IOException {
    assertThat(excess(policy)).allSatisfy(gap -> assertThat(gap).isBetween(-0.02, 0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cush", "cush:b=4"})
  void comesCloseInTheMean(String policy) throws IOException {
    assertThat(excess(policy).stream().mapToDouble(gap -> gap).average().orElseThrow())
        .isBetween(-0.015, 0.015);
  }
}
