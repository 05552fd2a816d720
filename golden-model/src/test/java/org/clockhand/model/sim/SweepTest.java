package org.clockhand.model.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.TraceWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  /** Long enough that the ring of batches is reused. */
  private static final Source ZIPF = Source.workload("zipf:items=5000:requests=700000");

  private static final List<CacheSpec> CACHES =
      Stream.of("lru", "opt", "compact-car", "cush").map(name -> CacheSpec.of(name, 200)).toList();

  private static Sweep of(String policy, int entries) {
    return Sweep.of(List.of(CacheSpec.of(policy, entries)));
  }

  @Test
  void neitherThreadsNorNeighboursChangeAResult() {
    List<SweepResult> alone =
        CACHES.stream().map(cache -> Sweep.of(List.of(cache)).run(ZIPF).get(0)).toList();
    assertThat(Sweep.of(CACHES).threads(4).run(ZIPF)).isEqualTo(alone);
  }

  @Test
  void aWarmUpRunsButIsNotCounted() {
    SimulationResult all = Simulation.run("compact-car", 200, ZIPF);
    SimulationResult start = Simulation.run("compact-car", 200, ZIPF.limit(40_001));
    SimulationResult rest = of("compact-car", 200).warmup(40_001).run(ZIPF).get(0).totals();
    assertThat(rest.requests()).isEqualTo(all.requests() - start.requests());
    assertThat(rest.hits()).isEqualTo(all.hits() - start.hits());
    assertThat(rest.ghostHits()).isEqualTo(all.ghostHits() - start.ghostHits());
    assertThat(rest.handMoves()).isEqualTo(all.handMoves() - start.handMoves());
  }

  @Test
  void aWarmUpMustLeaveSomething() {
    assertThatThrownBy(() -> of("lru", 2).warmup(3).run(Source.of(1, 2, 3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("leaves none of the 3 requests");
  }

  @Test
  void windowsStartAfterTheWarmUpAndShowTheTarget() {
    // The second 2 is a hit in B1, which raises p.
    Source source = Source.of(1, 2, 1, 3, 2, 2);
    assertThat(of("compact-car", 2).warmup(1).window(2).run(source).get(0).series())
        .containsExactly(
            new Window(3, 2, 1, OptionalInt.of(0)),
            new Window(5, 2, 0, OptionalInt.of(1)),
            new Window(6, 1, 1, OptionalInt.of(1)));
  }

  @Test
  void theWorstRequestIsOneLapAndTheVictim() {
    Source source = Source.of(1, 2, 3, 1, 2, 3, 4, 5);
    SweepResult result = of("clock", 3).run(source).get(0);
    assertThat(result.worstHandMoves()).isEqualTo(4);
    assertThat(result.totals().handMovesPerMiss()).isEqualTo(1);
    assertThat(of("clock", 3).warmup(7).run(source).get(0).worstHandMoves()).isOne();
  }

  @Test
  void optNeedsOnlyOneReading() {
    var in = new ByteArrayInputStream(new byte[] {'1', '\n', '2', '\n', '3', '\n', '1', '\n'});
    assertThat(Simulation.run("opt", 2, Source.stream("pipe", in, TraceOptions.DETECT)).hits())
        .isOne();
  }

  @Test
  void progressRisesToOne(@TempDir Path folder) {
    Path file = folder.resolve("zipf.txt");
    TraceWriter.write(ZIPF, TraceFormat.TEXT, file);
    for (Source source : List.of(ZIPF, ZIPF.limit(100_000), Source.file(file))) {
      List<Double> shares = new ArrayList<>();
      of("fifo", 1).onProgress((requests, share) -> shares.add(share)).run(source);
      assertThat(shares).isSorted().endsWith(1.0);
      assertThat(shares.get(0)).isBetween(0.01, 0.5);
    }
  }
}
