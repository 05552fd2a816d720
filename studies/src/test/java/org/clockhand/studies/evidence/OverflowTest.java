package org.clockhand.studies.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongFunction;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.IndexShape;
import org.junit.jupiter.api.Test;

class OverflowTest {
  private static final int KEYS = 5_120;
  private static final int STORES = 1_200_000;

  @Test
  void aFullIndexRefusesNothingAndOneWithAWayLessDoes() {
    assertThat(refused(seed -> Overflow.model(Index.RAM, KEYS, seed))).isZero();
    assertThat(refused(OverflowTest::cramped)).isPositive();
  }

  @Test
  void aFullIndexBehindAxiRefusesNothingAndOneOfAQuarterTheSizeDoes() {
    assertThat(refused(seed -> Overflow.model(Index.AXI, KEYS, seed))).isZero();
    assertThat(refused(seed -> Overflow.model(Index.AXI, KEYS / 4, seed))).isPositive();
  }

  private static long refused(LongFunction<Occupancy> indexes) {
    return Overflow.run(indexes, KEYS, Overflow.Keys.STRIDED, STORES).refused();
  }

  private static Occupancy cramped(long seed) {
    IndexShape shape = IndexShape.of(KEYS, seed);
    return new Occupancy.Tables(
        new IndexShape(shape.ways() - 1, shape.buckets(), shape.isDense(), shape.hash()));
  }
}
