package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The engines on public traces. They must hit as their models do, which {@code ExpectedHitsTest}
 * holds against other simulators.
 */
@Tag("long")
class PublicTracesTest {
  private static final Path TRACES = Path.of(System.getProperty("clockhand.traces", "traces"));

  private static Source trace(String name, String format) {
    TraceOptions options = TraceOptions.DETECT;
    return Source.file(
        TRACES.resolve(name), format.isEmpty() ? options : options.withFormat(format));
  }

  @ParameterizedTest
  @CsvSource({
    "loop.trace.gz, '', 500, 900",
    "cs.trace.gz, '', 200, 600",
    "gli.trace.gz, '', 500, 1000",
    "multi2.trace.gz, '', 600, 1800",
    "ps.trace.gz, '', 200, 1000",
    "sprite.trace.gz, '', 100, 400",
    "web12.trace.xz, cache2k, 300, 1200",
    "cloudPhysicsIO.txt.gz, '', 1000, 5000"
  })
  void everyEngineGivesItsModelsHits(String name, String format, int small, int large) {
    for (String policy : "fifo lru clock car compact-car cush cush-plus sieve".split(" ")) {
      assertHitsAsItsModel(policy, small, trace(name, format));
      assertHitsAsItsModel(policy, large, trace(name, format));
    }
  }

  private static void assertHitsAsItsModel(String policy, int entries, Source source) {
    SimulationResult model = Simulation.run(policy, entries, source);
    for (double stall : new double[] {0, 0.3}) {
      Cosim cosim = Cosim.of(EngineSpec.of(policy, entries)).quickCompile().stall(stall);
      assertThat(cosim.run(source).assertPassed().counts())
          .as("%s with %d entries", policy, entries)
          .returns(model.requests(), Counts::requests)
          .returns(model.hits(), Counts::hits)
          .returns(0L, Counts::refused);
    }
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
