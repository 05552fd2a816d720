package org.clockhand.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.compare.Service;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CompareFindingTest {
  @Test
  void equalRamDecidesAndNeitherEqualEntriesNorHitsPerBit() {
    // Twice the RAM is worth 10 hits to both. From 200 to 400 bits, clock has 35 and car 30.
    assertThat(
            finding(
                null,
                engine("car", 1, 200, 25),
                engine("car", 4, 800, 45),
                engine("clock", 1, 100, 20),
                engine("clock", 4, 400, 40)))
        .isEqualTo(
            "clock gives the most hits for its RAM: with 4 entries, a hit ratio of 0.4000 in 400"
                + " bits. At equal RAM, from 200 to 400 bits and interpolated between sizes, its"
                + " hit ratio averages 0.3500, and that of the next best, car, 0.3000.");
  }

  @Test
  void everySizeInTheRangeCounts() {
    assertThat(
            finding(
                null,
                engine("fifo", 1, 100, 20),
                engine("fifo", 8, 800, 50),
                engine("lru", 1, 100, 10),
                engine("lru", 2, 200, 46),
                engine("lru", 8, 800, 48)))
        .startsWith("lru gives the most hits for its RAM: with 2 entries")
        .endsWith("averages 0.4067, and that of the next best, fifo, 0.3500.");
  }

  @Test
  void atOneSizeTheLeastRamWithNearlyTheMostHitsWins() {
    Candidate fifo = engine("fifo", 8, 100, 75);
    Candidate car = engine("car", 8, 300, 80);
    assertThat(finding(null, fifo, engine("clock", 8, 110, 76), car))
        .isEqualTo(
            "clock with 8 entries gives the most hits for its RAM, taken as the least RAM that gets"
                + " 95% of the best hit ratio: a hit ratio of 0.7600 in 110 bits. The most hits are"
                + " those of car with 8 entries: a hit ratio of 0.8000 in 300 bits.");
    assertThat(finding(null, fifo, car)).startsWith("car with 8").endsWith("in 300 bits.");
  }

  @Test
  void onePolicyIsAskedForItsBestSize() {
    Candidate small = engine("lru", 1, 100, 10);
    assertThat(finding(null, small, engine("lru", 2, 200, 49), engine("lru", 4, 400, 50)))
        .startsWith("lru with 2 entries gives the most hits for its RAM, taken as");
    assertThat(finding(null, small))
        .isEqualTo("The only engine here is lru with 1 entry: a hit ratio of 0.1000 in 100 bits.");
  }

  @Test
  void tiesAreNamed() {
    Candidate fifo = engine("fifo", 2, 100, 10);
    Candidate lru = engine("lru", 2, 100, 10);
    assertThat(finding(null, fifo, lru, engine("car", 2, 200, 10)))
        .startsWith("fifo with 2 entries gives the most hits for its RAM: ")
        .endsWith("has more hits or less RAM. It ties with lru with 2 entries.");
    assertThat(finding(150L, fifo, lru)).endsWith("It ties with lru with 2 entries.");
    assertThat(finding(null, fifo, lru, engine("fifo", 4, 200, 20), engine("lru", 4, 200, 20)))
        .startsWith("At equal RAM, from 100 to 200 bits, fifo and lru tie for the most hits. ")
        .endsWith("It ties with lru with 4 entries.");
  }

  @Test
  void withoutAHitNothingWins() {
    Candidate fifo = engine("fifo", 2, 100, 0);
    assertThat(finding(null, fifo, engine("lru", 2, 120, 0))).startsWith("No engine has a hit");
    assertThat(finding(110L, fifo, engine("lru", 2, 120, 5)))
        .startsWith("No engine that fits in 110 bits of RAM has a hit");
  }

  @Test
  void aBudgetAsksForTheMostHitsThatFit() {
    Candidate[] all = {
      engine("fifo", 2, 100, 10), engine("lru", 2, 120, 11), engine("car", 2, 300, 90)
    };
    assertThat(finding(299L, all))
        .startsWith(
            "The best in 299 bits of RAM is lru with 2 entries: a hit ratio of 0.1100 in 120 bits.");
    assertThat(finding(99L, all))
        .isEqualTo(
            "No engine fits in 99 bits of RAM: the smallest, fifo with 2 entries, needs 100.");
  }

  private static String finding(@Nullable Long budget, Candidate... engines) {
    return CompareFinding.of(new Comparison(List.of(engines)), budget);
  }

  private static Candidate engine(String policy, int entries, long bits, long hits) {
    return new Candidate(
        EngineSpec.of(policy, entries),
        new Service(100, hits, 0, 1, 1, 1),
        new MemorySplit(Map.of("keys", bits)),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }
}
