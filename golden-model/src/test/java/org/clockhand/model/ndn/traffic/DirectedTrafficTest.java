package org.clockhand.model.ndn.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.traffic.CollidingNames.Pair;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectedTrafficTest {
  private static long hashDifference(Traffic traffic, Pair pair) {
    assertThat(pair.first()).hasSameSizeAs(pair.second()).isNotEqualTo(pair.second());
    byte[] key = traffic.limit(1).hashKey(7);
    return SipHashModel.hash(key, pair.first()) ^ SipHashModel.hash(key, pair.second());
  }

  private static ContentStoreModel after(Traffic traffic, int entries, int maxPacketBytes) {
    EngineSpec store =
        EngineSpec.of("lru", entries)
            .withContentStore(ContentStoreShape.DEFAULT.withMaxPacketBytes(maxPacketBytes));
    var model = new ContentStoreModel(store, traffic.hashKey(1), MemoryFaults.NONE, 0);
    try (FrameStream<Frame> frames = traffic.open(store, 1)) {
      for (Optional<Frame> next = frames.next(false); next.isPresent(); next = frames.next(false)) {
        model.accept(next.get());
      }
    }
    return model;
  }

  @Test
  void twinsCollideInAll64Bits() {
    assertThat(CollidingNames.EQUAL)
        .map(pair -> hashDifference(DirectedTraffic.CORNERS, pair))
        .containsOnly(0L);
    assertThat(hashDifference(DirectedTraffic.OVERFLOW, CollidingNames.EQUAL_UNDER_INVERSE_KEY))
        .isZero();
  }

  @Test
  void longTwinsDifferInEachBeatOfTheWidestStream() {
    assertThat(CollidingNames.EQUAL)
        .map(pair -> Arrays.mismatch(pair.first(), pair.second()) / 64)
        .containsExactly(0, 0, 1, 2);
  }

  @Test
  void eachBitOfAKeyIsAllThatPartsOnePair() {
    assertThat(CollidingNames.ONE_BIT_APART)
        .map(pair -> hashDifference(DirectedTraffic.CORNERS, pair))
        .isEqualTo(LongStream.range(0, 64).mapToObj(bit -> 1L << bit).toList());
  }

  @Test
  void everyCornerIsWellFormed() {
    assertThat(after(DirectedTraffic.CORNERS, 64, 8_800).count(Counter.OTHERS)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 258, 2_048, 65_000})
  void theFloodHitsInASlotOfAnySize(int maxPacketBytes) {
    long beforeFlood = 4 + 2 * 35 + 2 * 64;
    assertThat(after(DirectedTraffic.CORNERS, 64, maxPacketBytes).count(Counter.HITS))
        .isGreaterThan(beforeFlood + 150);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 8_800})
  void busyTrafficHitsFourTimesForEachData(int maxPacketBytes) {
    assertThat(after(DirectedTraffic.BUSY, 64, maxPacketBytes).count(Counter.HITS))
        .isEqualTo(1_200);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1_024, 16_384})
  void theOverflowEvicts(int entries) {
    ContentStoreModel model = after(DirectedTraffic.OVERFLOW, entries, 32);
    assertThat(model.count(Counter.EVICTIONS)).isGreaterThanOrEqualTo(64 + entries / 32);
    assertThat(model.count(Counter.OTHERS)).isZero();
  }
}
