package org.clockhand.model.policy.chunk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RxiTest {
  private static final ChunkLayout LAYOUT = ChunkLayout.DEFAULT;

  private static Rxi rxi(String text, int entries) {
    return (Rxi) Policies.create(PolicySpec.parse(text), entries, 1);
  }

  private static RxiShape shape(String text) {
    return RxiShape.of(PolicySpec.parse(text).options(), 1, LAYOUT);
  }

  @Test
  void givesThePapersExample() {
    // A quarter of the viewers reach the second chunk, so the two have 0.8 and 0.2.
    Rxi rxi = rxi("rxi:chunks=2:mean=0.4375:arithmetic=float", 4);
    rxi.setTime(0);
    IntStream.range(0, 10).forEach(i -> rxi.access(LAYOUT.key(i < 3 ? 1 : 2, 0)));
    rxi.setTime(1);
    assertThat(rxi.indexOf(LAYOUT.key(1, 0))).isCloseTo(0.24, within(1e-6));
    rxi.setTime(2);
    assertThat(rxi.indexOf(LAYOUT.key(1, 0))).isZero();
  }

  @Test
  void withoutTimesAWindowCountsRequests() {
    Rxi rxi = rxi("rxi:chunks=1:window=4", 4);
    IntStream.of(1, 1, 1, 2).forEach(object -> rxi.access(LAYOUT.key(object, 0)));
    assertThat(rxi.indexOf(LAYOUT.key(1, 0))).isZero();
    rxi.access(LAYOUT.key(2, 0));
    assertThat(rxi.indexOf(LAYOUT.key(1, 0))).isEqualTo(0.75);
  }

  @Test
  void aFileBeyondTheCountedOnesHasNoShare() {
    Rxi rxi = rxi("rxi:chunks=1:window=3:objects=1", 4);
    IntStream.of(1, 2, 2, 1).forEach(object -> rxi.access(LAYOUT.key(object, 0)));
    assertThat(rxi.indexOf(LAYOUT.key(1, 0))).isEqualTo(1);
    assertThat(rxi.indexOf(LAYOUT.key(2, 0))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"rxi, 0.57", "rxi:duration=weibull, 0.29", "rxi:shape=0.5:mean=0.8, 0.8"})
  void viewersWatchTheMeanShare(String policy, double mean) {
    RxiShape shape = shape(policy);
    assertThat(IntStream.range(0, 1000).mapToDouble(shape::reach).sum() / 1000)
        .isCloseTo(mean, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"pareto, 1", "pareto, 7", "pareto, 60", "weibull, 60"})
  void evictsAsThePapersScansDo(String duration, int entries) {
    String text = "rxi:chunks=30:window=20:objects=9:arithmetic=float:duration=" + duration;
    RxiShape shape = shape(text);
    Rxi rxi = rxi(text, entries);
    Map<Long, Double> irxi = new LinkedHashMap<>();
    Map<Long, Integer> counts = new HashMap<>();
    Map<Long, Integer> lastCounts = Map.of();
    var random = new SplittableRandom(entries);
    for (int request = 0; request < 20_000; request++) {
      if (request % 20 == 0) {
        lastCounts = counts;
        counts = new HashMap<>();
      }
      long file = random.nextInt(1 + random.nextInt(5));
      long key = LAYOUT.key(file, random.nextInt(30));
      counts.merge(file, 1, Integer::sum);
      double bonus = 1 - shape.reach(LAYOUT.chunk(key));
      irxi.replaceAll(
          (held, value) ->
              LAYOUT.object(held) != file || held < key
                  ? value
                  : shape.reach(LAYOUT.chunk(held)) + (held == key ? 0 : bonus));
      boolean hit = irxi.containsKey(key);
      assertThat(rxi.access(key)).isEqualTo(hit);
      if (!hit && irxi.size() == entries) {
        long victim = lowest(irxi, lastCounts);
        assertThat(rxi.evictedKey()).isEqualTo(victim);
        irxi.remove(victim);
      }
      irxi.putIfAbsent(key, shape.reach(LAYOUT.chunk(key)));
    }
  }

  private static long lowest(Map<Long, Double> irxi, Map<Long, Integer> counts) {
    long victim = 0;
    double least = Double.POSITIVE_INFINITY;
    for (var chunk : irxi.entrySet()) {
      double index = counts.getOrDefault(LAYOUT.object(chunk.getKey()), 0) * chunk.getValue();
      if (index < least) {
        least = index;
        victim = chunk.getKey();
      }
    }
    return victim;
  }

  @ParameterizedTest
  @CsvSource({"rxi, 200", "rxi, 2000", "rxi:duration=weibull, 800"})
  void fixedPointHitsAsOftenAsFloatingPoint(String policy, int entries) {
    Source video = Source.workload("video:requests=300000");
    assertThat(Simulation.run(policy, entries, video).hitRatio())
        .isCloseTo(
            Simulation.run(policy + ":arithmetic=float", entries, video).hitRatio(), within(0.005));
  }
}
