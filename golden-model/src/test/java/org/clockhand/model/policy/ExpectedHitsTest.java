package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models on public traces, against the hit counts of other simulators. */
@Tag("long")
class ExpectedHitsTest {
  /** Our hit ratio less the expected one, for each row. */
  private static List<Double> excess(String policy) throws IOException {
    return Suite.rows().stream().map(row -> excess(policy, policy, row)).toList();
  }

  private static double excess(String policy, String column, Suite.Row row) {
    SimulationResult result = Simulation.run(policy, row.entries(), row.source());
    assertThat(result.requests()).isEqualTo(Long.parseLong(row.recorded().get("requests")));
    return (result.hits() - Double.parseDouble(row.recorded().get(column))) / result.requests();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "lru", "clock", "car", "compact-car", "opt", "arc", "sieve"})
  void givesTheSameHits(String policy) throws IOException {
    assertThat(excess(policy)).containsOnly(0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lirs", "clock-pro", "s3-fifo"})
  void comesCloseOnEveryTrace(String policy) throws IOException {
    assertThat(excess(policy)).allSatisfy(gap -> assertThat(gap).isBetween(-0.02, 0.02));
  }

  @Test
  void fingerprintsOfGhostsCostCompactCarNextToNothing() throws IOException {
    for (Suite.Row row : Suite.rows()) {
      assertThat(excess("compact-car:ghosts=fingerprints", "compact-car", row))
          .as("%s at %d", row.name(), row.entries())
          .isBetween(-0.002, 0.002);
    }
  }

  @Test
  void theLimitThatTheManualAdvisesCostsLittle() throws IOException {
    Map<String, Integer> advised = new TreeMap<>();
    for (PolicyKind kind : Part.NODE.policies()) {
      kind.hardwareSpec()
          .orElseThrow()
          .advisedMaxMoves()
          .ifPresent(moves -> advised.put(kind.name(), moves));
    }
    assertThat(advised).hasSize(6);
    List<Suite.Row> rows = Suite.rows();
    Map<String, List<Double>> losses = new LinkedHashMap<>();
    advised.forEach(
        (policy, moves) -> {
          assertThat(worstLoss(rows, policy, moves)).as(policy).isLessThanOrEqualTo(0.005);
          losses.put(
              "`" + policy + "`, " + moves,
              Stream.of(moves, 4, 16, 64, 256)
                  .map(limit -> worstLoss(rows, policy, limit))
                  .toList());
        });
    Suite.print("Policy, advised L", List.of("Advised", "L = 4", "16", "64", "256"), losses);
  }

  private static double worstLoss(List<Suite.Row> rows, String policy, int moves) {
    return rows.stream()
        .mapToDouble(row -> row.hitRatio(policy) - row.hitRatio(policy + ":max-moves=" + moves))
        .max()
        .orElseThrow();
  }

  /** Hashes differ, and in a short trace a few false ghost hits move the hit ratio further. */
  private static boolean isCloseToCush(String policy, String column, Suite.Row row) {
    boolean isShort = Long.parseLong(row.recorded().get("requests")) < 10_000;
    return Math.abs(excess(policy, column, row)) <= (isShort ? 0.015 : 0.004);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cush", "cush:b=4"})
  void cushComesCloseOnEveryTraceAndNoRivalDoes(String cush) throws IOException {
    List<Suite.Row> rows = Suite.rows();
    assertThat(rows).allMatch(row -> isCloseToCush(cush, cush, row));
    for (String rival : List.of("clock", "fifo", "lru", "compact-car")) {
      assertThat(rows).as(rival).anyMatch(row -> !isCloseToCush(rival, cush, row));
    }
  }
}
