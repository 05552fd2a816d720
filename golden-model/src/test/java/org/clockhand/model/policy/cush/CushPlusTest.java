package org.clockhand.model.policy.cush;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CushPlusTest {
  /** Four entries: three hot ones, and key 3 in the one cold slot. */
  private final SlotPolicy cache = filled("cush-plus:b=16");

  private static SlotPolicy filled(String policy) {
    SlotPolicy filled = (SlotPolicy) Policies.create(PolicySpec.parse(policy), 4, 1);
    LongStream.range(0, 4).forEach(filled::access);
    return filled;
  }

  private long victimOf(long key) {
    assertThat(cache.access(key)).isFalse();
    return cache.evictedKey();
  }

  @Test
  void aScanPassesThroughTheColdEntry() {
    for (long key = 4; key < 100; key++) {
      assertThat(victimOf(key)).isEqualTo(key - 1);
    }
  }

  @Test
  void aUsedColdEntryDisplacesTheFirstUnusedHotOne() {
    cache.access(3);
    cache.access(0);
    assertThat(victimOf(4)).isEqualTo(1);
    assertThat(victimOf(5)).isEqualTo(4);
  }

  @Test
  void aGhostComesBackHotButAHotVictimLeavesNone() {
    victimOf(4);
    assertThat(victimOf(3)).isEqualTo(4);
    assertThat(cache.ghostHits()).isEqualTo(1);
    assertThat(victimOf(5)).isEqualTo(0);
    assertThat(victimOf(0)).isEqualTo(5);
    assertThat(cache.ghostHits()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"cush-plus:b=16, 0", "cush-plus:b=16:expire=no, 1"})
  void aGhostDiesWithTheHotHandsLap(String policy, long ghostHits) {
    SlotPolicy other = filled(policy);
    // Key 3 becomes a ghost. Then 4 is promoted, and the hot hand wraps before it finds a victim.
    LongStream.of(4, 0, 1, 2, 4).forEach(other::access);
    other.access(3);
    assertThat(other.ghostHits()).isEqualTo(ghostHits);
  }

  @Test
  void keepsMostOfALoopThatIsTooLarge() {
    Source loop = Source.workload("loop:items=1011:requests=200000");
    assertThat(Simulation.run("cush-plus", 900, loop).hitRatio()).isGreaterThan(0.8);
    assertThat(Simulation.run("clock", 900, loop).hitRatio()).isZero();
  }
}
