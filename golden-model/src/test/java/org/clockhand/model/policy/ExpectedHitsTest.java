package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models on public traces, against the hit counts of other simulators. */
@Tag("long")
class ExpectedHitsTest {
  private static final Path TRACES = Path.of(System.getProperty("clockhand.traces", "traces"));

  /** Our hit ratio less the expected one, for each row. */
  private static List<Double> excess(String policy) throws IOException {
    List<String> lines = Files.readAllLines(TRACES.resolve("expected-hits.csv"));
    List<String> header = List.of(lines.get(0).split(","));
    assertThat(lines).hasSizeGreaterThan(1);
    return lines.stream().skip(1).map(line -> excess(policy, header, line.split(","))).toList();
  }

  private static double excess(String policy, List<String> header, String[] row) {
    String format = row[header.indexOf("format")];
    Source trace =
        Source.file(
            TRACES.resolve(row[header.indexOf("trace")]),
            format.isEmpty() ? TraceOptions.DETECT : TraceOptions.DETECT.withFormat(format));
    SimulationResult result =
        Simulation.run(policy, Integer.parseInt(row[header.indexOf("entries")]), trace);
    assertThat(result.requests()).isEqualTo(Long.parseLong(row[header.indexOf("requests")]));
    return (result.hits() - Double.parseDouble(row[header.indexOf(policy)])) / result.requests();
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
