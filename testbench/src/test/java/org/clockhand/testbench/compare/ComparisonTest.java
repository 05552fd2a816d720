package org.clockhand.testbench.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Source ZIPF = Source.workload("zipf:items=2000:requests=5000");

  @Test
  void hitsAreTheModelsAndCyclesAreVerilators() {
    EngineSpec engine = EngineSpec.of("compact-car", 12).withKeyBits(20);
    Service service = Comparison.of(List.of(engine), ZIPF).candidates().get(0).service();
    assertThat(service.hits()).isEqualTo(Simulation.run("compact-car", 12, ZIPF).hits());

    CosimResult verilated = Cosim.of(engine).quickCompile().run(ZIPF).assertPassed();
    long busy = verilated.counts().cycles() - verilated.cyclesByCause().get("reset");
    // Co-simulation also counts filling the pipeline and 16 idle cycles at the end.
    assertThat(busy - Math.round(service.meanCycles() * service.requests())).isBetween(16L, 32L);
  }

  @Test
  void thePercentileLeavesOutTheSlowestHundredth() {
    assertThat(lruWithStores(10)).isEqualTo(new Service(1000, 0, 0, 1.01, 1, 2));
    assertThat(lruWithStores(11)).isEqualTo(new Service(1000, 0, 0, 1.011, 2, 2));
  }

  /** A look-up takes one cycle and a store two, if no other key of its bucket is near. */
  private static Service lruWithStores(int stores) {
    Op[] ops = new Op[1000];
    Arrays.setAll(ops, i -> i % 50 == 1 && i < 50 * stores ? Op.INSERT : Op.LOOKUP);
    long[] keys = LongStream.range(0, ops.length).toArray();
    return Service.measure(EngineSpec.of("lru", 1 << 16), Source.of(ops, keys));
  }

  @Test
  void theFrontAndTheBestWithinABudget() {
    Candidate small = candidate(100, 10);
    Candidate sameHitsMoreBits = candidate(150, 10);
    Candidate middle = candidate(200, 30);
    Candidate sameBitsFewerHits = candidate(200, 29);
    Candidate large = candidate(400, 31);
    var comparison =
        new Comparison(List.of(large, sameBitsFewerHits, middle, sameHitsMoreBits, small));
    assertThat(comparison.paretoFront()).containsExactly(small, middle, large);
    assertThat(comparison.bestWithin(99)).isEmpty();
    assertThat(comparison.bestWithin(199)).hasValue(small);
    assertThat(comparison.bestWithin(200)).hasValue(middle);
  }

  @Test
  void aBudgetIsFilledToTheLastEntryButNotPastTheSourcesKeys() {
    List<EngineSpec> clock = List.of(EngineSpec.of("clock", 1));
    int entries = Budget.largest(clock, 90_000, ZIPF).get(0).entries();
    assertThat(MemorySplit.of(EngineSpec.of("clock", entries)).total()).isLessThanOrEqualTo(90_000);
    assertThat(MemorySplit.of(EngineSpec.of("clock", entries + 1)).total()).isGreaterThan(90_000);
    assertThat(Budget.largest(clock, 1L << 40, Source.of(1, 2, 3, 1)).get(0).entries())
        .isEqualTo(3);
    assertThat(Budget.largest(clock, 50, ZIPF)).isEmpty();
  }

  private static Candidate candidate(long bits, long hits) {
    return new Candidate(
        EngineSpec.of("fifo", 1),
        new Service(100, hits, 0, 1, 1, 1),
        new MemorySplit(Map.of("keys", bits)),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }
}
