package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engines on public traces, against the hit counts of other simulators. */
@Tag("long")
class PublicTracesTest {
  private static final Path TRACES = Path.of(System.getProperty("clockhand.traces", "traces"));

  private static List<Map<String, String>> rows() throws IOException {
    List<String> lines = Files.readAllLines(TRACES.resolve("expected-hits.csv"));
    String[] header = lines.get(0).split(",");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      String[] cells = line.split(",");
      IntStream.range(0, header.length).forEach(i -> row.put(header[i], cells[i]));
      rows.add(row);
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static Source trace(String name, String format) {
    TraceOptions options = TraceOptions.DETECT;
    return Source.file(
        TRACES.resolve(name), format.isEmpty() ? options : options.withFormat(format));
  }

  /** The hits, which stalls must not change. */
  private static long hits(String policy, Map<String, String> row) {
    EngineSpec spec = EngineSpec.of(policy, Integer.parseInt(row.get("entries")));
    Source source = trace(row.get("trace"), row.get("format"));
    Counts steady = Cosim.of(spec).quickCompile().run(source).assertPassed().counts();
    Counts stalled = Cosim.of(spec).quickCompile().stall(0.3).run(source).assertPassed().counts();
    assertThat(steady.requests()).isEqualTo(Long.parseLong(row.get("requests")));
    assertThat(steady.refused()).isZero();
    assertThat(stalled.hits()).isEqualTo(steady.hits());
    return steady.hits();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "lru", "clock", "car", "compact-car"})
  void givesTheExactHitCounts(String policy) throws IOException {
    for (Map<String, String> row : rows()) {
      assertThat(hits(policy, row)).as("%s", row).isEqualTo(Long.parseLong(row.get(policy)));
    }
  }

  @Test
  void cushPlusGivesItsModelsHits() throws IOException {
    for (Map<String, String> row : rows()) {
      Source source = trace(row.get("trace"), row.get("format"));
      long modelled =
          Simulation.run("cush-plus", Integer.parseInt(row.get("entries")), source).hits();
      assertThat(hits("cush-plus", row)).as("%s", row).isEqualTo(modelled);
    }
  }

  @Test
  void cushGivesTheMeanHitRatio() throws IOException {
    double excess =
        rows().stream()
            .mapToDouble(
                row ->
                    (hits("cush", row) - Long.parseLong(row.get("cush")))
                        / Double.parseDouble(row.get("requests")))
            .average()
            .orElseThrow();
    assertThat(excess).isBetween(-0.015, 0.015);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "clock", "compact-car", "cush", "cush-plus"})
  void runsFiveMillionRequests(String policy) {
    Counts counts =
        Cosim.of(EngineSpec.of(policy, 16_384))
            .run(trace("orm-busy.trace.xz", "cache2k"))
            .assertPassed()
            .counts();
    assertThat(counts.requests()).isEqualTo(5_000_000);
    assertThat(counts.refused()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"compact-car", "cush"})
  void runsAMillionEntriesUntilWellAfterTheyFilled(String policy) {
    Source source = Source.workload("zipf:alpha=0.7:items=8000000:requests=8000000");
    Counts counts = Cosim.of(EngineSpec.of(policy, 1 << 20)).run(source).assertPassed().counts();
    assertThat(counts.requests() - counts.hits()).isGreaterThan(4L << 20);
    assertThat(counts.refused()).isZero();
  }
}
