package org.clockhand.testbench.cosim;

import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.stimulus.IndexMemory;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;

/** The stalls, resets and requests that one seed of a random regression stands for. */
public record RandomRun(EngineSpec spec, long seed, double stall, long resetEvery) {
  private static final double[] STALLS = {0, 0, 0.05, 0.2, 0.4, 0.7};

  /** Requests between resets, per entry: some runs never fill the cache, and some never reset. */
  private static final int[] RESETS = {0, 0, 1, 8, 64, 512};

  public static RandomRun draw(EngineSpec spec, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    return new RandomRun(
        spec,
        seed,
        STALLS[random.nextInt(STALLS.length)],
        RESETS[random.nextInt(RESETS.length)] * (spec.entries() + 8L));
  }

  /**
   * A run with these stalls and resets, to which other settings can be added. The seed also draws
   * the latency of an engine's index behind AXI4.
   */
  public Cosim cosim() {
    Cosim run = Cosim.of(spec).seed(seed).stall(stall).resetEvery(resetEvery);
    return spec.index() == Index.AXI && !spec.part().takesPackets()
        ? run.memoryLatency(IndexMemory.drawLatency(seed))
        : run;
  }

  /** Requests of all the engine's operations, in phases that are scaled to the engine's size. */
  public Source requests(long count) {
    return ShiftingTraffic.of(spec, count, seed);
  }
}
