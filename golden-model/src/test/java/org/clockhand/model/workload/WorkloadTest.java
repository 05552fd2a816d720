package org.clockhand.model.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadTest {
  private static long[] keys(String text) {
    return Traces.keys(Source.workload(text));
  }

  @ParameterizedTest
  @CsvSource({"1.0, 1000", "0.6, 3", "0, 5", "1.2, 2000000", "1.0, 1"})
  void zipfFollowsItsLaw(double alpha, int items) {
    int requests = 200_000;
    long[] keys = keys("zipf:alpha=" + alpha + ":items=" + items + ":requests=" + requests);
    double sum = IntStream.rangeClosed(1, items).mapToDouble(i -> Math.pow(i, -alpha)).sum();
    for (int rank = 1; rank <= Math.min(items, 10); rank++) {
      long key = rank - 1;
      double expected = requests * Math.pow(rank, -alpha) / sum;
      assertThat((double) Arrays.stream(keys).filter(k -> k == key).count())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
    assertThat(Arrays.stream(keys).max().orElseThrow()).isLessThan(items);
  }

  @Test
  void theSeedDecidesTheKeysAndTheLengthDoesNot() {
    long[] keys = keys("zipf:items=1000:requests=100:seed=5");
    assertThat(keys("zipf:items=1000:requests=200:seed=5")).startsWith(keys);
    assertThat(keys("zipf:items=1000:requests=100:seed=6")).isNotEqualTo(keys);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "8, 2", "8, 256", "9, 100", "32, 100", "33, 100", "64, 100"})
  void uniformHasExactlyItsItemsWithBothExtremes(int bits, int items) {
    long ones = -1L >>> (64 - bits);
    long[] keys = keys("uniform:requests=10000:bits=" + bits + ":items=" + items);
    assertThat(Arrays.stream(keys).distinct())
        .hasSize(items)
        .contains(0L, ones)
        .allMatch(key -> (key & ~ones) == 0);
  }

  @Test
  void uniformUsesEveryBit() {
    long[] keys = keys("uniform:items=40:requests=2000");
    assertThat(Arrays.stream(keys).filter(key -> key != -1).reduce(0, (a, b) -> a | b))
        .isEqualTo(-1);
  }

  @Test
  void mixedOperationsAreEquallyLikelyAndLeaveTheKeysAlone() {
    List<Op> ops = Traces.ops(Source.workload("uniform:requests=8000:ops=mixed"));
    for (Op op : List.of(Op.ACCESS, Op.LOOKUP, Op.INSERT, Op.PROBE)) {
      assertThat(Collections.frequency(ops, op)).isBetween(1850, 2150);
    }
    assertThat(keys("uniform:requests=99:ops=mixed")).isEqualTo(keys("uniform:requests=99"));
    assertThat(Traces.ops(Source.workload("uniform:requests=99"))).containsOnly(Op.ACCESS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zipf:requests=8000", "zipf:requests=8000:ops=mixed"})
  void removalsTakeTheirShareAndLeaveTheRestAlone(String plain) {
    String removing = plain + ":removes=0.25";
    List<Op> before = Traces.ops(Source.workload(plain));
    List<Op> after = Traces.ops(Source.workload(removing));
    assertThat(before).doesNotContain(Op.REMOVE);
    assertThat(Collections.frequency(after, Op.REMOVE)).isBetween(1850, 2150);
    for (int i = 0; i < after.size(); i++) {
      assertThat(after.get(i)).isIn(before.get(i), Op.REMOVE);
    }
    assertThat(keys(removing)).isEqualTo(keys(plain));
    assertThat(Workload.parse(removing).hasOps()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "zip, Choose from zipf",
    "zipf:skew=1, no option 'skew'",
    "zipf:alpha=-1, from 0 to 10",
    "zipf:removes=2, from 0 to 1",
    "zipf:requests=0, from 1",
    "uniform:bits=8:items=257, items=256"
  })
  void badTextsNameTheRemedy(String text, String remedy) {
    assertThatThrownBy(() -> Workload.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }
}
