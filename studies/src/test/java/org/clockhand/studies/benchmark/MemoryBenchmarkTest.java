package org.clockhand.studies.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryBenchmarkTest {
  @Test
  void everyEngineKeepsToItsBits() {
    assertThat(MemoryBenchmark.rows()).hasSize(5).allMatch(MemoryBenchmark.Row::isMet);
  }

  @Test
  void tooManyBitsOrASizeRoundedUpMissTheTarget() {
    assertThat(new MemoryBenchmark.Row("clock", 100, 101, List.of(101.0)).isMet()).isFalse();
    assertThat(new MemoryBenchmark.Row("clock", 100, 99, List.of(110.0)).isMet()).isFalse();
  }
}
