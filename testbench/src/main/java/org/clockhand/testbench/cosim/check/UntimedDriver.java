package org.clockhand.testbench.cosim.check;

import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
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
    scoreboard = new Scoreboard(spec, referee);
    relay = new Relay(simulator, stimulus.drawReadiness(), this::addStep);
  }

  /** The relay repeats a step until its request is taken, so here each is taken at once. */
  private void addStep(CycleBatch records) {
    stimulus.drive(steps, offer);
    offer.reqReady = false;
    EngineLayout.add(records, offer, !offer.rst);
    offer.reqReady = true;
    stimulus.observe(steps++, offer);
  }

  @Override
  void run(long cycle) {
    boolean wasInReset = pins.rst;
    Optional<RunEnding.Failed> ending = relay.next();
    EngineLayout.read(relay.record(), pins);
    if (pins.rst) {
      resets += wasInReset ? 0 : 1;
      referee.reset();
    } else {
      offered += pins.reqValid && !requestWaits ? 1 : 0;
      requestWaits = pins.reqValid && !pins.reqReady;
    }
    countCause();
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
    if (cycle == lastTrailingCycle) {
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
