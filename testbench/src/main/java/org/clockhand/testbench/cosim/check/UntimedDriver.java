package org.clockhand.testbench.cosim.check;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.EngineLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/** A pass in which the hardware sets the pace, and its responses are judged as they come. */
final class UntimedDriver extends Driver {

  private final RequestStream stream;
  private final Stimulus stimulus;
  private final Referee referee;
  private final Scoreboard scoreboard;
  private final Relay relay;
  private final CycleCounts causes = new CycleCounts();
  private final Pins offer = new Pins();

  private final SplittableRandom cuts;

  /** A clearing may be cut short within so many cycles, or 0 if none is. */
  private final long cutRange;

  private long stepsToCut;
  private long indexBursts;
  private boolean indexEverFailed;
  private long steps;
  private long offered;
  private long resets = -1;
  private long lastTrailingCycle = Long.MAX_VALUE;
  private boolean requestWaits;
  private boolean clearing;
  private int cyclesWaited;

  UntimedDriver(
      EngineSpec spec,
      Stimulus.Noise noise,
      RequestStream stream,
      ExternalSimulator simulator,
      boolean allowsRefusals) {
    this.stream = stream;
    stimulus = new Stimulus(stream, spec, noise);
    referee = new Referee(spec, allowsRefusals);
    scoreboard =
        new Scoreboard(spec, referee, PartCheck.patience(spec) + AxiIndex.patience(spec, noise));
    relay =
        new Relay(
            simulator, AxiIndex.relayed(spec, noise), stimulus.drawReadiness(), this::addStep);
    cuts = new SplittableRandom(noise.seed()).split();
    cutRange =
        spec.index() == Index.AXI && noise.resetEvery() > 0
            ? AxiIndexShape.of(spec).clearedBeats() + noise.memory().latency()
            : 0;
  }

  /** The relay repeats a step until its request is taken, so here each is taken at once. */
  private void addStep(CycleBatch records) {
    if (stepsToCut > 0) {
      offer.reqValid = false;
      offer.reqReady = false;
      offer.rst = --stepsToCut == 0;
      EngineLayout.add(records, offer, !offer.rst);
      return;
    }
    boolean wasInReset = offer.rst;
    stimulus.drive(steps, offer);
    // A request would wait for the clearing to end, so only idle steps bring a reset into its
    // midst.
    if (offer.rst && !wasInReset && steps > 0 && cutRange > 0 && cuts.nextInt(4) == 0) {
      stepsToCut = 2 + cuts.nextLong(cutRange);
    }
    offer.reqReady = false;
    EngineLayout.add(records, offer, !offer.rst);
    offer.reqReady = true;
    stimulus.observe(steps++, offer);
  }

  @Override
  void run(long cycle) {
    boolean wasInReset = pins.rst;
    Optional<RunEnding.Failed> ending = relay.next();
    long[] record = relay.record();
    EngineLayout.read(record, pins);
    if (pins.rst) {
      resets += wasInReset ? 0 : 1;
      referee.reset();
    } else {
      offered += pins.reqValid && !requestWaits ? 1 : 0;
      requestWaits = pins.reqValid && !pins.reqReady;
    }
    countCause();
    boolean indexFailed = !pins.rst && EngineLayout.indexError(record);
    scoreboard.setIndexFailed(indexFailed);
    indexEverFailed |= indexFailed;
    indexBursts += clearing ? 0 : EngineLayout.indexBursts(record);
    ending.ifPresentOrElse(this::fail, () -> judgeCycle(cycle));
  }

  private void judgeCycle(long cycle) {
    try {
      scoreboard.observe(cycle, pins);
    } catch (Violation broken) {
      fail(broken.verdict(cycle));
      return;
    }

    boolean allTaken = stimulus.exhausted() && offered == stimulus.offered() && !requestWaits;
    if (allTaken && scoreboard.drained() && lastTrailingCycle == Long.MAX_VALUE) {
      lastTrailingCycle = cycle + TRAILING_CYCLES + counts().worstLatency();
      through(lastTrailingCycle);
    }
    if (cycle == lastTrailingCycle && !indexEverFailed) {
      referee.idleness().ifPresent(what -> fail(new RunEnding.DidNothing(cycle, what)));
    }
  }

  /** The ports do not show why an engine waits, so a wait counts as the response that ends it. */
  private void countCause() {
    clearing = pins.rst || (clearing && !pins.reqReady);
    cyclesWaited++;
    if (clearing) {
      settle(Cause.RESET);
    } else if (pins.rspValid && pins.rspReady) {
      settle(pins.rspHit ? Cause.HIT : Cause.MISS);
    } else if (pins.rspValid) {
      cyclesWaited--;
      causes.add(Cause.BACK_PRESSURE, 1);
    } else if (scoreboard.drained() && !pins.reqValid) {
      settle(Cause.IDLE);
    }
  }

  private void settle(Cause cause) {
    causes.add(cause, cyclesWaited);
    cyclesWaited = 0;
  }

  @Override
  RunEnding check(Runnable tick) {
    return relay.runThrough(this, tick);
  }

  @Override
  long offered() {
    return offered;
  }

  @Override
  Counts counts() {
    return scoreboard.counts(lastCycle() + 1, resets);
  }

  @Override
  long handMoves() {
    return referee.handMoves();
  }

  @Override
  long indexBursts() {
    return indexBursts;
  }

  @Override
  Map<String, Long> cyclesByCause() {
    settle(Cause.MISS);
    return causes.byName();
  }

  @Override
  public void close() {
    try (stream) {
      relay.close();
    }
  }
}
