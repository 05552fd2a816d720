package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cycle counts that the docs promise, on the Verilog itself. */
@Tag("slow")
class EngineSpeedTest {
  private static final int N = 1_000;
  private static final int WORDS = Sizes.ceilDiv(N, 32);
  private static final long NEW_KEY = 1_000_000;

  private static LongStream all() {
    return LongStream.range(0, N);
  }

  private static long[] join(LongStream... parts) {
    return Arrays.stream(parts).flatMapToLong(part -> part).toArray();
  }

  private static CosimResult run(String policy, long[] keys) {
    return Cosim.of(EngineSpec.of(policy, N))
        .strict()
        .quickCompile()
        .run(Source.of(keys))
        .assertPassed();
  }

  /** The cycles that a miss after {@code before} keeps the next request waiting at the head. */
  private static long serviceTime(String policy, long[] before) {
    return busyCycles(
            run(policy, join(LongStream.of(before), LongStream.of(NEW_KEY, NEW_KEY, NEW_KEY))))
        - busyCycles(
            run(policy, join(LongStream.of(before), LongStream.of(before[before.length - 1]))));
  }

  private static long busyCycles(CosimResult result) {
    return result.cyclesByCause().get("hands") + result.cyclesByCause().get("miss");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "clock", "compact-car", "cush", "cush-plus", "sieve"})
  void hitsTakeOneCycleEachEvenOnOneKey(String policy) {
    long warm = run(policy, join(all(), all())).counts().cycles();
    long[] hits = join(all(), all(), all(), all(), LongStream.generate(() -> 7).limit(N));
    assertThat(run(policy, hits).counts().cycles() - warm).isEqualTo(3 * N);
  }

  @Test
  void fifoStoresInOneCycle() {
    assertThat(serviceTime("fifo", join(all(), all()))).isEqualTo(1);
  }

  @Test
  void clockAtWorstSweepsAWordPerCycleOnceRound() {
    assertThat(serviceTime("clock", join(all(), all()))).isEqualTo(WORDS + 1);
  }

  @Test
  void cushSweepsReferencedEntriesAWordPerCycle() {
    // Three laps: the cold hand's, the hot hand's that clears, and its next that demotes.
    assertThat(serviceTime("cush", join(all(), all()))).isBetween(3L * N / 8, 4L * N / 8 + 14);
  }

  @Test
  void lruTakesTwoCyclesForAStore() {
    long fifo = run("fifo", join(all())).counts().cycles();
    assertThat(run("lru", join(all())).counts().cycles() - fifo).isBetween(9L * N / 10, (long) N);
  }

  @Test
  void carIsSlowestWhenItSparesEveryEntry() {
    assertThat(serviceTime("car", join(all(), all()))).isBetween(3L * N, 3L * N + 23);
  }

  @Test
  void sieveIsSlowestWhenItSparesEveryEntry() {
    // Its last two cycles pass while the next look-up, of the same key, is repeated.
    assertThat(serviceTime("sieve", join(all(), all()))).isEqualTo(3L * N + 1);
  }

  @Test
  void cushPlusSweepsReferencedEntriesAWordPerCycle() {
    // The cold hand goes to the last word, and the hot hand then follows it there at half the pace.
    assertThat(serviceTime("cush-plus", join(all(), all())))
        .isBetween(3L * WORDS - 2, 3L * WORDS + 6);
  }

  @Test
  void cushPlusIsSlowestWhenItPromotesAfterItsTargetFell() {
    // Keys used twice raise the target and the number of cold entries; a scan lowers only the
    // target.
    long[] before =
        join(all(), LongStream.range(2 * N, 6 * N).map(i -> i / 2), LongStream.range(3 * N, 4 * N));
    Policy model = Policies.create(PolicySpec.parse("cush-plus"), N, EngineSpec.DEFAULT_SEED);
    LongStream.of(before).forEach(model::access);
    long[] keys = join(LongStream.of(before), LongStream.range(0, 4 * N).filter(model::contains));
    assertThat(serviceTime("cush-plus", keys)).isBetween(N / 10L, N / 8 + 4L * WORDS + 16);
  }

  @Test
  void compactCarIsSlowestWhenAllOfT1IsPromoted() {
    assertThat(serviceTime("compact-car", join(all(), all()))).isBetween(3L * N, 3L * N + 3);
  }

  @Test
  void compactCarSweepsT2SixteenEntriesPerCycle() {
    // The first miss promotes all and evicts key 0; the second promotes its own key, and sweeps.
    long[] keys = join(all(), all(), LongStream.of(N), LongStream.rangeClosed(1, N));
    assertThat(serviceTime("compact-car", keys)).isBetween(2L * WORDS + 4, 2L * WORDS + 9);
  }
}
