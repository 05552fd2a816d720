package org.clockhand.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.clockhand.model.spec.ChunkLayout.DEFAULT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.workload.Downloads.Wish;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops, scans, shifts, phases and downloads. */
class PatternsTest {
  private static long[] keys(String text) {
    return Traces.keys(Source.workload(text));
  }

  private static RequestBatch stamped(String text) {
    return Traces.first(Source.workload(text), new RequestBatch(20_000).withTimes().withSessions());
  }

  private static List<Wish> wishes(Downloads.Catalogue catalogue, int count) {
    return Stream.generate(catalogue.start(new SplitMix64(1L))).limit(count).toList();
  }

  @Test
  void aScanAvoidsTheKeysOfEveryOtherPhase() {
    assertThat(
            keys("loop:items=2:requests=3+scan:requests=2+loop:items=4:requests=1+scan:requests=1"))
        .containsExactly(0, 1, 0, 4, 5, 0, 6);
    assertThat(keys("loop:items=2:requests=3:offset=10")).containsExactly(10, 11, 10);
    assertThat(keys("video:items=1:offset=3:requests=1")).containsExactly(3 << 20);
  }

  @Test
  void aNumberThatIsAcceptedCanBeRead() {
    assertThat(keys("zipf:items=9:requests=9:alpha=\u0663"))
        .isEqualTo(keys("zipf:items=9:requests=9:alpha=3"));
  }

  @Test
  void aShiftMovesThePopularKeys() {
    long[] ranks = keys("zipf:items=10:requests=6");
    long[] keys = keys("shift:items=10:period=2:step=3:requests=6");
    for (int i = 0; i < keys.length; i++) {
      assertThat(keys[i]).isEqualTo(Math.floorMod(ranks[i] - i / 2 * 3, 10));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "chunks, 0.2",
    "chunks:kb=1.5:quality=hd, 0.01",
    "chunks:kb=60, 0.8",
    "video, 1",
    "mix, 0.02"
  })
  void aSessionFetchesItsChunksInOrderAtItsSpeed(String text, double gap) {
    RequestBatch batch = stamped(text);
    Map<Long, Integer> latest = new HashMap<>();
    for (int i = 0; i < batch.size(); i++) {
      Integer before = latest.put(batch.session(i), i);
      assertThat(batch.time(i)).isGreaterThanOrEqualTo(batch.time(Math.max(0, i - 1)));
      if (before == null) {
        assertThat(DEFAULT.chunk(batch.key(i))).isZero();
      } else {
        assertThat(batch.key(i)).isEqualTo(batch.key(before) + 1);
        assertThat(batch.time(i) - batch.time(before)).isCloseTo(gap, within(1e-9));
      }
    }
    assertThat(latest).hasSizeBetween(10, batch.size() / 5);
  }

  @Test
  void downloadsArriveAtTheirRate() {
    assertThat(stamped("video:chunks=1:rate=4").time(19_999)).isCloseTo(5000, withinPercentage(3));
  }

  @Test
  void timesAndSessionsGoOnThroughPhases() {
    RequestBatch batch = stamped("video:chunks=1:requests=5+video:chunks=1:requests=5");
    assertThat(batch.session(9)).isEqualTo(9);
    assertThat(batch.time(5)).isEqualTo(batch.time(4)).isPositive();
    assertThat(stamped("video:requests=5+scan:requests=5").hasTimes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.57, 2", "0.3, 1.2", "1, 5"})
  void viewersWatchTheMeanShare(double mean, double shape) {
    List<Wish> wishes = wishes(new Video(new Zipf(25, 0.8), 1000, mean, shape), 50_000);
    assertThat(wishes.stream().mapToInt(Wish::chunks).average().orElseThrow())
        .isCloseTo(1000 * mean, within(5.0));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 195386, 6, 658686, 10984",
    "195386, 195562, 8133, 326, 17",
    "195562, 206047, 4, 22352, 1106"
  })
  void theMixHasThePapersFigures(long from, long to, int median, int downloads, int ofTheTop) {
    List<Wish> kind =
        wishes(new Mix(1), 681_364).stream()
            .filter(w -> w.object() >= from && w.object() < to)
            .toList();
    int[] sizes = kind.stream().distinct().mapToInt(Wish::chunks).sorted().toArray();
    assertThat(sizes[sizes.length / 2]).isCloseTo(median, withinPercentage(15));
    assertThat((double) kind.size()).isCloseTo(downloads, within(4 * Math.sqrt(downloads)));
    assertThat((double) kind.stream().filter(wish -> wish.object() == from).count())
        .isCloseTo(ofTheTop, within(4 * Math.sqrt(ofTheTop)));
  }

  @Test
  void theChunksMustFitTheirBits() {
    assertThat(Arrays.stream(keys("video:chunk-bits=10:requests=5000")).max().orElseThrow())
        .isLessThan(25 << 10);
    assertThatThrownBy(() -> keys("video:chunk-bits=9"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("chunk-bits=10 or more");
  }
}
