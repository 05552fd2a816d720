package org.clockhand.model.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollisionCosimTest {
  @ParameterizedTest
  @CsvSource({"clock, 64", "cush, 64", "compact-car, 128"})
  void collidingKeysSlowAnEngineOrAreRefusedButNeverMislead(String policy, int indexKeys) {
    EngineSpec spec = EngineSpec.of(policy, 64).withKeyBits(32);
    IndexShape shape = IndexShape.of(indexKeys, spec.seed());
    SplittableRandom random = new SplittableRandom(1);
    long[] pool =
        LongStream.concat(
                LongStream.concat(
                    LongStream.of(CollidingKeys.find(shape, 7, true)),
                    LongStream.of(CollidingKeys.find(shape, 30, false))),
                random.longs(130, 0, 1L << 32))
            .toArray();
    Source source =
        Source.of(random.ints(40_000, 0, pool.length).mapToLong(i -> pool[i]).toArray());

    CosimResult attacked = Cosim.of(spec).strict().quickCompile().stall(0.2).run(source);
    assertThat(attacked.assertPassed().counts().refused()).isPositive();
  }
}
