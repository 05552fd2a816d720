package org.clockhand.studies.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.IndexShape;
import org.junit.jupiter.api.Test;

class OverflowTest {
  private static final int KEYS = 5_120;
  private static final int STORES = 1_200_000;

  @Test
  void aFullIndexRefusesNothingAndOneWithAWayLessDoes() {
    assertThat(Overflow.run(IndexShape::of, KEYS, Overflow.Keys.STRIDED, STORES).refused())
        .isZero();
    assertThat(Overflow.run(OverflowTest::cramped, KEYS, Overflow.Keys.STRIDED, STORES).refused())
        .isPositive();
  }

  private static IndexShape cramped(int keys, long seed) {
    IndexShape shape = IndexShape.of(keys, seed);
    return new IndexShape(shape.ways() - 1, shape.buckets(), shape.isDense(), shape.hash());
  }
}
