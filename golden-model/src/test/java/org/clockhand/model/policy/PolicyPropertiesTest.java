package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every policy in the catalogue, on seeded requests. */
class PolicyPropertiesTest {
  private static final int CASES = 40;
  private static final int REQUESTS = 1500;

  static Stream<String> policies() {
    return Stream.concat(
        PolicyKind.all().stream().map(PolicyKind::name),
        Stream.of(
            "compact-car:ghosts=hashed",
            "compact-car:q=1",
            "compact-car:delta=shift",
            "clock-pro:ghosts=hashed",
            "clock-pro:history=1",
            "cush:k=1:b=4",
            "s3-fifo:promote=1"));
  }

  static Stream<String> onlinePolicies() {
    return policies().filter(name -> !name.equals("opt"));
  }

  /** Runs of consecutive keys and skewed picks. A key first comes after all lower ones. */
  private static long[] requests(SplittableRandom random, int items) {
    long[] keys = new long[REQUESTS];
    double runs = random.nextDouble();
    long seen = 1;
    for (int i = 1; i < keys.length; i++) {
      long pick = (long) (items * Math.pow(random.nextDouble(), 2));
      keys[i] = Math.min(seen, random.nextDouble() < runs ? (keys[i - 1] + 1) % items : pick);
      seen = Math.max(seen, keys[i] + 1);
    }
    return keys;
  }

  @ParameterizedTest
  @MethodSource("onlinePolicies")
  void countsAddUpAndNeverPassOpt(String name) {
    var random = new SplittableRandom(1);
    for (int i = 0; i < CASES; i++) {
      int entries = i < 8 ? 1 + i / 2 : 1 + random.nextInt(120);
      int items = entries + 1 + random.nextInt(4 * entries);
      long[] keys = requests(random, items);
      Policy policy = Policies.create(PolicySpec.parse(name), entries, 1);
      long misses = 0;
      for (long key : keys) {
        boolean resident = policy.contains(key);
        assertThat(policy.access(key)).isEqualTo(resident);
        misses += resident ? 0 : 1;
      }
      assertThat(LongStream.range(0, items).filter(policy::contains).count())
          .isLessThanOrEqualTo(entries);
      SimulationResult result = Simulation.run(name, entries, Source.of(keys));
      assertThat(result.hits() + misses).isEqualTo(REQUESTS).isEqualTo(result.requests());
      assertThat(result.ghostHits()).isLessThanOrEqualTo(misses);
      // A policy that may refuse a store is as free as one with a spare entry to put it in.
      int room = policy instanceof SlotPolicy ? entries : entries + 1;
      assertThat(result.hits())
          .isLessThanOrEqualTo(Simulation.run("opt", room, Source.of(keys)).hits());
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void withRoomForAllKeysOnlyTheFirstRequestsMiss(String name) {
    var random = new SplittableRandom(2);
    for (int i = 0; i < CASES; i++) {
      long[] keys = requests(random, 1 + random.nextInt(200));
      int distinct = (int) Arrays.stream(keys).distinct().count();
      SimulationResult result = Simulation.run(name, distinct + i % 2, Source.of(keys));
      assertThat(result.requests() - result.hits()).isEqualTo(distinct);
    }
  }

  @Test
  void optAndLfuEqualTheirDefinitions() {
    var random = new SplittableRandom(3);
    for (int i = 0; i < CASES; i++) {
      int entries = 1 + random.nextInt(12);
      long[] keys = requests(random, 3 * entries);
      assertThat(Simulation.run("opt", entries, Source.of(keys)).hits())
          .isEqualTo(hits(keys, entries, (key, now, uses) -> -nextRequest(keys, key, now)));
      assertThat(Simulation.run("lfu", entries, Source.of(keys)).hits())
          .isEqualTo(hits(keys, entries, (key, now, uses) -> uses));
    }
  }

  private interface Worth {
    int of(long key, int now, int uses);
  }

  /** A cache that evicts the entry of least worth, and among equals the least recently used. */
  private static long hits(long[] keys, int entries, Worth worth) {
    List<Long> resident = new ArrayList<>();
    int[] uses = new int[REQUESTS];
    long hits = 0;
    for (int i = 0; i < keys.length; i++) {
      int now = i;
      boolean hit = resident.remove(keys[i]);
      if (!hit && resident.size() == entries) {
        resident.remove(
            resident.stream()
                .min(Comparator.comparingInt(key -> worth.of(key, now, uses[key.intValue()])))
                .orElseThrow());
      }
      uses[(int) keys[i]] = hit ? uses[(int) keys[i]] + 1 : 0;
      resident.add(keys[i]);
      hits += hit ? 1 : 0;
    }
    return hits;
  }

  private static int nextRequest(long[] keys, long key, int now) {
    int next = now;
    while (next < keys.length && keys[next] != key) {
      next++;
    }
    return next;
  }
}
