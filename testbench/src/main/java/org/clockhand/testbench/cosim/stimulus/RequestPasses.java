package org.clockhand.testbench.cosim.stimulus;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.stimulus.Stimulus.Noise;

/** The passes that follow the counted one of an engine, a core or a unit. */
public final class RequestPasses {
  /** To fill a larger cache would take longer than the workload does. */
  public static final int MOST_FILLED_ENTRIES = 1 << 17;

  /** A cache up to this size is quick to fill many times over. */
  private static final int MOST_SMALL_ENTRIES = 1 << 12;

  private static final int REQUESTS = 20_000;
  private static final int IN_FLIGHT_REQUESTS = 6_000;
  private static final int SHORT_PASSES = 4;
  private static final int SHORT_REQUESTS = 1_500;

  /** What the resets of one short pass may clear in all. */
  private static final int CLEARED_ENTRIES = 1 << 17;

  /** Those of an index behind AXI4, for one pass after another. */
  private static final int[] LATENCIES = {100, 0, 1, 300, 20};

  /** Enough runs between resets for each kind of burst to fail in one, and for one with none. */
  private static final int FAILING_RUNS = 12;

  private RequestPasses() {}

  /**
   * The passes for this engine or part. A large one gets fewer, since each power-up and each reset
   * takes time for every entry.
   *
   * @param predictsRefusals whether the check knows which stores a full bucket must refuse
   */
  public static List<FurtherPass<Source>> of(EngineSpec spec, long seed, boolean predictsRefusals) {
    SplittableRandom seeds = new SplittableRandom(seed).split();
    List<FurtherPass<Source>> passes = ofAnyIndex(spec, seeds, predictsRefusals);
    if (spec.index() == Index.RAM) {
      return passes;
    }
    List<FurtherPass<Source>> all = new ArrayList<>();
    for (FurtherPass<Source> pass : passes) {
      var memory = new IndexMemory(LATENCIES[all.size() % LATENCIES.length], 0);
      all.add(new FurtherPass<>(pass.aim(), pass.load(), pass.noise().with(memory)));
    }
    if (spec.entries() <= MOST_FILLED_ENTRIES) {
      all.add(0, inFlight(spec, new Noise(0, 0, seeds.nextInt())));
      all.add(inFlight(spec, new Noise(0.2, 0, seeds.nextInt())));
      // The first reaches even a rare kind of burst, and the second fails in the midst of the work.
      all.add(failingMemory(spec, seeds, 1, FAILING_RUNS));
      all.add(failingMemory(spec, seeds, 0.01, FAILING_RUNS / 2));
    }
    return all;
  }

  private static FurtherPass<Source> inFlight(EngineSpec spec, Noise noise) {
    Source requests = InFlightRequests.of(spec, IN_FLIGHT_REQUESTS, noise.seed());
    return new FurtherPass<>("keys whose look-ups and writes are under way", requests, noise);
  }

  /** Most runs between two resets fill a small cache, since only then are its records read. */
  private static FurtherPass<Source> failingMemory(
      EngineSpec spec, SplittableRandom seeds, double share, int runs) {
    int stores = Math.min(spec.entries(), MOST_SMALL_ENTRIES) + 100;
    var requests = new DirectedRequests(spec, seeds.nextLong());
    for (int run = 0; run < (spec.entries() <= MOST_SMALL_ENTRIES ? runs : runs / 4); run++) {
      requests.fill(stores).churn(stores);
    }
    var noise = new Noise(0.1, 2L * stores, seeds.nextInt(), new IndexMemory(10, share));
    return new FurtherPass<>("a memory that fails", requests.source(), noise);
  }

  private static List<FurtherPass<Source>> ofAnyIndex(
      EngineSpec spec, SplittableRandom seeds, boolean predictsRefusals) {
    int entries = spec.entries();
    DirectedRequests directed = new DirectedRequests(spec, seeds.nextLong()).everyKeyBit().twins();
    if (predictsRefusals) {
      directed.crowd();
    }
    if (entries > MOST_FILLED_ENTRIES) {
      Source requests = directed.churn(REQUESTS).source();
      // To clear an index behind AXI4 may take minutes.
      int resetEvery = spec.index() == Index.RAM ? REQUESTS / 2 : 3 * REQUESTS / 4;
      var noise = new Noise(0.3, resetEvery, seeds.nextInt());
      return List.of(
          new FurtherPass<>("every operation and key bit, stalls and resets", requests, noise));
    }

    List<FurtherPass<Source>> all = new ArrayList<>();
    all.add(
        new FurtherPass<>(
            "every operation and key bit, and stalls",
            directed.fill(entries).churn(REQUESTS).source(),
            new Noise(0.3, 0, seeds.nextInt())));
    long cleared = spec.index() == Index.RAM ? entries : 2 * AxiIndexShape.of(spec).clearedBeats();
    long resets = Math.min(SHORT_REQUESTS / 30, CLEARED_ENTRIES / cleared);
    for (int pass = 0; pass < (resets > 1 ? SHORT_PASSES : 1); pass++) {
      all.add(
          new FurtherPass<>(
              "resets",
              new DirectedRequests(spec, seeds.nextLong()).churn(SHORT_REQUESTS).source(),
              new Noise(0.2 * pass, SHORT_REQUESTS / Math.max(2, resets), seeds.nextInt())));
    }
    // A register that is never loaded may show only once the cache is full.
    for (int pass = 0; pass < SHORT_PASSES && entries <= MOST_SMALL_ENTRIES; pass++) {
      all.add(
          new FurtherPass<>(
              "other power-up contents",
              new DirectedRequests(spec, seeds.nextLong())
                  .fill(entries)
                  .churn(SHORT_REQUESTS)
                  .source(),
              new Noise(0.1, 0, seeds.nextInt())));
    }
    if (entries <= MOST_SMALL_ENTRIES || spec.policy().knowsChunks()) {
      all.add(
          new FurtherPass<>(
              "shifting traffic, with stalls and resets",
              ShiftingTraffic.of(spec, 2 * REQUESTS, seeds.nextLong()),
              new Noise(0.1, 100 + 4L * entries, seeds.nextInt())));
    }
    return all;
  }
}
