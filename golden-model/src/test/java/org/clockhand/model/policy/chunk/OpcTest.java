package org.clockhand.model.policy.chunk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.clockhand.model.policy.MemoryAccesses;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.chunk.Opc.Outcome;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;

class OpcTest {
  private static final ChunkLayout LAYOUT = ChunkLayout.DEFAULT;
  private static final int OBJECTS = 6;

  private static Opc opc(String text, int entries) {
    return (Opc) Policies.create(PolicySpec.parse(text), entries, 1);
  }

  private static void fetch(Opc opc, long object, int chunks) {
    for (int chunk = 0; chunk < chunks; chunk++) {
      opc.access(LAYOUT.key(object, chunk));
    }
  }

  @Test
  void anObjectLargerThanTheCacheStillHits() {
    Source thrice = Source.of(LongStream.range(0, 30).map(i -> LAYOUT.key(7, i % 10)).toArray());
    assertThat(Simulation.run("opc", 4, thrice).hits()).isEqualTo(8);
    assertThat(Simulation.run("lru", 4, thrice).hits()).isZero();
  }

  @Test
  void onlyAHitMovesAnObjectToTheHead() {
    Opc opc = opc("opc:objects=3", 4);
    fetch(opc, 1, 1);
    fetch(opc, 2, 2);
    assertThat(opc.offer(LAYOUT.key(1, 1))).isEqualTo(Outcome.TOOK_FREE_SLOT);
    assertThat(opc.offer(LAYOUT.key(1, 2))).isEqualTo(Outcome.IGNORED);
    assertThat(opc.offer(LAYOUT.key(2, 2))).isEqualTo(Outcome.STOLE_CHUNK);
    assertThat(opc.evictedKey()).isEqualTo(LAYOUT.key(1, 1));

    opc.lookup(LAYOUT.key(1, 0));
    assertThat(opc.offer(LAYOUT.key(3, 0))).isEqualTo(Outcome.STOLE_CHUNK);
    assertThat(opc.evictedKey()).isEqualTo(LAYOUT.key(2, 2));
    assertThat(opc.offer(LAYOUT.key(4, 0))).isEqualTo(Outcome.EVICTED_OBJECT);
    assertThat(opc.chunksOf(2)).isZero();
    assertThat(opc.freed()).isEqualTo(1);
  }

  @Test
  void fixedAllocationKeepsAnObjectToItsShare() {
    Opc opc = opc("opc:objects=2:allocation=fixed", 7);
    fetch(opc, 1, 1);
    fetch(opc, 2, 5);
    assertThat(opc.chunksOf(2)).isEqualTo(3);
    assertThat(opc.slotOf(LAYOUT.key(2, 1))).isEqualTo(4);
  }

  @Test
  void aHitFollowsTheChainFromTheLastChunk() {
    Opc chained = opc("opc", 8);
    Opc fixed = opc("opc:allocation=fixed", 8);
    for (Opc opc : List.of(chained, fixed)) {
      fetch(opc, 1, 4);
      assertThat(opc.memoryAccesses()).contains(new MemoryAccesses(8, 4));
      opc.lookup(LAYOUT.key(1, 0));
    }
    assertThat(chained.memoryAccesses()).contains(new MemoryAccesses(9, 4 + 4));
    assertThat(fixed.memoryAccesses()).contains(new MemoryAccesses(9, 4 + 1));
    chained.store(LAYOUT.key(2, 0));
    assertThat(chained.memoryAccesses()).contains(new MemoryAccesses(11, 8 + 4 + 1));
  }

  @Test
  void aSourceWithOtherChunkBitsIsRefused() {
    Source video = Source.workload("video:chunk-bits=10:requests=100");
    assertThatThrownBy(() -> Simulation.run("opc", 100, video))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has 10 chunk bits, but opc takes 20");
    assertThat(Simulation.run("opc:chunk-bits=10", 100, video).hits()).isPositive();
  }

  /** The expected contents follow from the reported evictions alone. */
  @Property(seed = "1", tries = 300)
  void chunksArePrefixesAndEverySlotIsUsedOrFree(
      @ForAll @IntRange(min = 1, max = 12) int entries,
      @ForAll @IntRange(min = 1, max = OBJECTS) int objects,
      @ForAll boolean fixed,
      @ForAll @Size(150) List<@IntRange(max = 4 * OBJECTS - 1) Integer> steps) {
    Opc opc = opc("opc:objects=" + objects + (fixed ? ":allocation=fixed" : ""), entries);
    Map<Long, Integer> slots = new HashMap<>();
    for (int step : steps) {
      long object = step % OBJECTS;
      int next = opc.chunksOf(object);
      long key = LAYOUT.key(object, List.of(0, next, next, next + 1).get(step / OBJECTS));
      Outcome outcome = opc.lookup(key) ? Outcome.IGNORED : opc.offer(key);
      if (outcome == Outcome.STOLE_CHUNK || outcome == Outcome.EVICTED_OBJECT) {
        assertThat(slots.remove(opc.evictedKey())).isEqualTo(opc.slotOf(key));
      }
      if (outcome == Outcome.EVICTED_OBJECT) {
        int before = slots.size();
        slots.keySet().removeIf(held -> LAYOUT.object(held) == LAYOUT.object(opc.evictedKey()));
        assertThat(before - slots.size()).isEqualTo(opc.freed());
      }
      if (outcome != Outcome.IGNORED) {
        slots.put(key, opc.slotOf(key));
      }

      assertThat(slots.keySet())
          .allMatch(held -> LAYOUT.chunk(held) == 0 || slots.containsKey(held - 1))
          .allMatch(held -> opc.contains(held) && opc.slotOf(held) == slots.get(held));
      assertThat(slots.values()).doesNotHaveDuplicates().allMatch(slot -> slot < entries);
      assertThat(LongStream.range(0, OBJECTS).map(opc::chunksOf).sum()).isEqualTo(slots.size());
      if (!fixed) {
        assertThat(opc.freeSlots() + slots.size()).isEqualTo(entries);
      }
    }
  }
}
