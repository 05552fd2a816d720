package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.policy.Script.create;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every policy that can remove keys, on seeded requests. */
class RemovalPropertiesTest {
  private static final int CASES = 40;
  private static final int REQUESTS = 1000;

  private record Request(long key, boolean removes) {}

  static Stream<String> policies() {
    return PolicyPropertiesTest.onlinePolicies()
        .filter(name -> !PolicySpec.parse(name).knowsChunks());
  }

  static Stream<String> policiesWithExactGhosts() {
    return policies().filter(name -> !name.startsWith("cush") && !name.contains("hashed"));
  }

  /** Calls {@code check} with sizes, and skewed requests of which up to 40% are removals. */
  private static void forAllCases(BiConsumer<Integer, List<Request>> check) {
    var random = new SplittableRandom(1);
    for (int i = 0; i < CASES; i++) {
      int entries = i < CASES / 2 ? 1 + i / 4 : 1 + random.nextInt(40);
      int items = entries + 1 + random.nextInt(4 * entries);
      double share = 0.4 * random.nextDouble();
      List<Request> requests = new ArrayList<>();
      while (requests.size() < REQUESTS) {
        long key = (long) (items * Math.pow(random.nextDouble(), 2));
        requests.add(new Request(key, random.nextDouble() < share));
      }
      check.accept(entries, requests);
    }
  }

  private static boolean apply(Policy policy, Request request) {
    return request.removes ? policy.remove(request.key) : policy.access(request.key);
  }

  private static List<Object> counters(Policy policy) {
    return List.of(policy.handMoves(), policy.ghostHits(), policy.adaptiveTarget());
  }

  @ParameterizedTest
  @MethodSource("policies")
  void freeSlotsAreUsedBeforeAnyEvictionAndTheLastFreedFirst(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          Map<Long, Integer> slots = new HashMap<>();
          Deque<Integer> free = new ArrayDeque<>(IntStream.range(0, entries).boxed().toList());
          for (Request request : requests) {
            boolean hit = apply(policy, request);
            assertThat(hit).isEqualTo(slots.containsKey(request.key));
            if (hit && request.removes) {
              free.push(slots.remove(request.key));
            } else if (!hit && !request.removes) {
              assertThat(policy.evicted()).isEqualTo(free.isEmpty());
              slots.put(
                  request.key, free.isEmpty() ? slots.remove(policy.evictedKey()) : free.pop());
              assertThat(policy.storedSlot()).isEqualTo(slots.get(request.key));
            }
            assertThat(policy.slotOf(request.key))
                .isEqualTo(slots.getOrDefault(request.key, SlotPolicy.ABSENT));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aRemovalCountsNothingAndThatOfAnAbsentKeyChangesNothing(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          SlotPolicy spared = create(name, entries);
          for (Request request : requests) {
            List<Object> before = counters(policy);
            if (apply(policy, request) || !request.removes) {
              apply(spared, request);
            }
            assertThat(counters(policy)).isEqualTo(request.removes ? before : counters(spared));
            assertThat(policy.slotOf(request.key)).isEqualTo(spared.slotOf(request.key));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("policiesWithExactGhosts")
  void onlyAnEvictionLeavesAGhost(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          Set<Long> evicted = new HashSet<>();
          for (Request request : requests) {
            long ghostHits = policy.ghostHits();
            if (apply(policy, request) || request.removes) {
              continue;
            }
            if (!evicted.remove(request.key)) {
              assertThat(policy.ghostHits()).isEqualTo(ghostHits);
            }
            if (policy.evicted()) {
              evicted.add(policy.evictedKey());
            }
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "lru"})
  void fifoAndLruEqualAPlainList(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          List<Long> queue = new ArrayList<>();
          for (Request request : requests) {
            assertThat(apply(policy, request)).isEqualTo(queue.contains(request.key));
            if (request.removes || name.equals("lru")) {
              queue.remove(request.key);
            }
            if (!request.removes && !queue.contains(request.key)) {
              queue.add(request.key);
            }
            if (queue.size() > entries) {
              assertThat(policy.evictedKey()).isEqualTo(queue.remove(0));
            }
          }
        });
  }

  /** In these a place has all the state, so the same key in it again shows any change. */
  @ParameterizedTest
  @ValueSource(strings = {"clock", "cush", "cush:b=4", "cush-plus", "random"})
  void removingANewcomerAndStoringItAgainChangesNothing(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          SlotPolicy spared = create(name, entries);
          for (Request request : requests) {
            spared.access(request.key);
            if (!policy.access(request.key) && request.removes) {
              policy.remove(request.key);
              policy.store(request.key);
            }
            assertThat(counters(policy)).isEqualTo(counters(spared));
            assertThat(policy.slotOf(request.key)).isEqualTo(spared.slotOf(request.key));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aSimulationCountsTheSameHitsAndOptNoFewer(String name) {
    forAllCases(
        (entries, requests) -> {
          SlotPolicy policy = create(name, entries);
          long hits = requests.stream().filter(request -> apply(policy, request)).count();
          Source source =
              Source.of(
                  requests.stream().map(r -> r.removes ? Op.REMOVE : Op.ACCESS).toArray(Op[]::new),
                  requests.stream().mapToLong(Request::key).toArray());
          assertThat(Simulation.run(name, entries, source).hits()).isEqualTo(hits);
          assertThat(Simulation.run("opt", entries, source).hits()).isGreaterThanOrEqualTo(hits);
        });
  }
}
