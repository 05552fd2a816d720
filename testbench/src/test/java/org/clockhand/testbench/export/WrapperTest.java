package org.clockhand.testbench.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.UnitBench;
import org.clockhand.testbench.cosim.UnitCycle;
import org.junit.jupiter.api.Test;

/** Co-simulates the AXI4-Stream wrapper and the counters against the engine's timing model. */
class WrapperTest {
  private static final EngineSpec SPEC =
      EngineSpec.of("compact-car", 12).withFixedSeed().withKeyBits(20);
  private static final int COUNTER_BITS = 7;
  private static final List<String> COUNTERS =
      List.of("requests", "hits", "stores", "ghost_hits", "evictions", "stalls");

  private final Random random = new Random(1);
  private final TimingModel model = TimingModels.create(SPEC);
  private final Pins pins = new Pins();
  private final Map<String, Long> peaks = new LinkedHashMap<>();
  private long[] counted = new long[COUNTERS.size()];
  private long[] shown = new long[COUNTERS.size()];

  @Test
  void axiPortsAndCountersMatchTheModelInEveryCycle() {
    VerilogDesign design = IpCore.of(SPEC).axiStream().counters(COUNTER_BITS).design();
    Lint.of(design).assertClean();
    pins.rst = true;
    model.cycle(pins);
    UnitBench.of(design)
        .run(
            60_000,
            cycle -> {
              drive(cycle);
              model.cycle(pins);
              expectStreams(cycle);
              expectCounters(cycle);
            });
    assertThat(peaks).hasSameSizeAs(COUNTERS);
    assertThat(peaks.values()).as("each counter wrapped").allMatch(n -> n > 1 << COUNTER_BITS);
  }

  @Test
  void countersAloneLeaveTheEnginesPortsAsTheyAre() {
    Cosim.of(SPEC)
        .design(IpCore.of(SPEC).counters(48).design())
        .stall(0.3)
        .resetEvery(2_000)
        .quickCompile()
        .run(Source.workload("zipf:items=40:requests=10000:ops=mixed"))
        .assertPassed();
  }

  private void drive(UnitCycle cycle) {
    if (pins.rst || !pins.reqValid || pins.reqReady) {
      pins.reqValid = random.nextInt(5) > 0;
      pins.reqOp = Op.of(random.nextInt(4));
      pins.reqKey = (random.nextInt(30) * 0x9e377L) & 0xfffff;
    }
    pins.rst = random.nextInt(8_000) == 0;
    pins.rspReady = random.nextInt(4) > 0;
    long padding = random.nextLong() & 0xf00000fcL;
    cycle
        .set("rst", pins.rst)
        .set("s_axis_tvalid", pins.reqValid)
        .set("s_axis_tdata", pins.reqOp.code() | pins.reqKey << 8 | padding)
        .set("m_axis_tready", pins.rspReady);
  }

  private void expectStreams(UnitCycle cycle) {
    cycle.expect("s_axis_tready", pins.reqReady && !pins.rst);
    cycle.expect("m_axis_tvalid", pins.rspValid && !pins.rst);
    if (pins.rspValid) {
      long flags =
          bit(pins.rspHit)
              | bit(pins.rspStored) << 1
              | bit(pins.rspGhost) << 2
              | bit(pins.rspEvicted) << 3;
      cycle.expect("m_axis_tdata", flags | (long) pins.rspSlot << 8 | pins.rspEvictedKey << 16);
      cycle.expect("m_axis_tlast", true);
    }
  }

  /** An event shows two cycles after the one in which it happens. */
  private void expectCounters(UnitCycle cycle) {
    boolean taken = pins.rspValid && pins.rspReady;
    boolean[] events = {
      taken,
      taken && pins.rspHit,
      taken && pins.rspStored,
      taken && pins.rspGhost,
      taken && pins.rspEvicted,
      pins.reqValid && !pins.reqReady
    };
    for (int i = 0; i < events.length; i++) {
      cycle.expect("stat_" + COUNTERS.get(i), shown[i] % (1 << COUNTER_BITS));
      peaks.merge(COUNTERS.get(i), shown[i], Math::max);
      shown[i] = counted[i];
      counted[i] += bit(events[i]);
    }
    if (pins.rst) {
      counted = new long[events.length];
      shown = new long[events.length];
    }
  }

  private static long bit(boolean value) {
    return value ? 1 : 0;
  }
}
