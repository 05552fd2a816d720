package org.clockhand.testbench.compare;

import it.unimi.dsi.fastutil.longs.Long2LongAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.timing.WindowNumbers;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;

/**
 * How an engine serves a source that never pauses, to a receiver that never stalls, by its timing
 * model. A request's cycles are those since the response before its own; the first counts as one.
 *
 * <p>An index behind AXI4 has no timing model, and a plug-in may bring none. Such an engine's hits
 * are the policy's, on the whole source, and its mean cycles and refusals are those of its {@code
 * sample}.
 *
 * @param refused the stores for which its index had no room
 * @param meanCycles NaN if it was not measured
 * @param p99Cycles 0 if it was not measured, as is {@code worstCycles}
 * @param sample empty if there is a timing model, or if nothing was co-simulated
 */
public record Service(
    long requests,
    long hits,
    long refused,
    double meanCycles,
    long p99Cycles,
    long worstCycles,
    Optional<CosimSample> sample) {

  /** By a timing model. */
  public Service(
      long requests, long hits, long refused, double meanCycles, long p99Cycles, long worstCycles) {
    this(requests, hits, refused, meanCycles, p99Cycles, worstCycles, Optional.empty());
  }

  public double hitRatio() {
    return (double) hits / requests;
  }

  /** Whether a timing model gave the cycles of each request. */
  public boolean isTimed() {
    return worstCycles > 0;
  }

  /** The source's keys must fit the engine. */
  static Service measure(EngineSpec engine, Source source) {
    Run run = new Run(TimingModels.create(engine));
    var windows = new WindowNumbers(engine);
    try (RequestStream stream = source.open()) {
      for (var batch = windows.newBatch(); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          run.send(engine.checked(batch.op(i)), batch.key(i), windows.next(batch, i));
        }
      }
    }
    requireSome(run.sent, source);
    return run.finish();
  }

  /**
   * The same for an engine with no timing model, of which at most so many requests are
   * co-simulated.
   */
  static Service sample(EngineSpec engine, Source source, long mostRequests) {
    SimulationResult hits =
        Simulation.run(List.of(engine.policy()), List.of(engine.entries()), engine.seed(), source)
            .get(0);
    requireSome(hits.requests(), source);
    Optional<CosimSample> sample =
        mostRequests == 0
            ? Optional.empty()
            : Optional.of(CosimSample.measure(engine, source.limit(mostRequests)));
    return new Service(
        hits.requests(),
        hits.hits(),
        sample.map(CosimSample::refused).orElse(0L),
        sample.map(CosimSample::cycles).orElse(Double.NaN),
        0,
        0,
        sample);
  }

  private static void requireSome(long requests, Source source) {
    if (requests == 0) {
      throw new InputException(source.name() + " has no requests. Choose a source that has some.");
    }
  }

  private static final class Run {
    private final TimingModel model;
    private final Pins pins = new Pins();
    private final Long2LongAVLTreeMap requestsByCycles = new Long2LongAVLTreeMap();
    private long sent;
    private long answered;
    private long hits;
    private long waited;

    Run(TimingModel model) {
      this.model = model;
      pins.rst = true;
      model.cycle(pins);
      pins.rst = false;
      pins.rspReady = true;
    }

    void send(Op op, long key, int window) {
      pins.reqValid = true;
      pins.reqOp = op;
      pins.reqKey = key;
      pins.reqWindow = window;
      do {
        cycle();
      } while (!pins.reqReady);
      sent++;
    }

    private void cycle() {
      waited += model.skipSilence() + 1L;
      model.cycle(pins);
      if (pins.rspValid) {
        requestsByCycles.addTo(answered == 0 ? 1 : waited, 1);
        answered++;
        hits += pins.rspHit ? 1 : 0;
        waited = 0;
      }
    }

    Service finish() {
      pins.reqValid = false;
      while (answered < sent) {
        cycle();
      }
      long cycles = 0;
      long quicker = 0;
      long p99 = 0;
      for (Long2LongMap.Entry group : requestsByCycles.long2LongEntrySet()) {
        if (100 * quicker < 99 * sent) {
          p99 = group.getLongKey();
        }
        quicker += group.getLongValue();
        cycles += group.getLongKey() * group.getLongValue();
      }
      return new Service(
          sent,
          hits,
          model.refusals(),
          (double) cycles / sent,
          p99,
          requestsByCycles.lastLongKey());
    }
  }
}
