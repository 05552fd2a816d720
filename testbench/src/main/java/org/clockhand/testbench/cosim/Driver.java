package org.clockhand.testbench.cosim;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.trace.RequestStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of stimulus, model and scoreboard over the requests. It never hears from the hardware,
 * so it can run ahead of it, and a second pass gives the same cycles.
 */
final class Driver implements Simulator.Cycles {
  /** Idle cycles after the last response, in which a further one would show. */
  private static final int TRAILING_CYCLES = 16;

  private final RequestStream stream;
  private final Stimulus stimulus;
  private final TimingModel model;
  private final Scoreboard scoreboard;
  private final Pins pins = new Pins();

  private long cycles;
  private long end = Long.MAX_VALUE;
  private @Nullable String violation;

  Driver(EngineSpec spec, TimingModel model, Stimulus.Noise noise, RequestStream stream) {
    this.stream = stream;
    this.stimulus = new Stimulus(stream, spec, noise);
    this.model = model;
    this.scoreboard = new Scoreboard(spec);
  }

  /** Ends the pass after this cycle at the latest. */
  Driver through(long lastCycle) {
    end = lastCycle + 1;
    return this;
  }

  @Override
  public void fill(Records records) {
    while (!records.full() && step()) {
      // What the hardware shows before its first clock edge is left over from power-up.
      EngineLayout.add(records, pins, cycles > 1);
    }
  }

  /** Runs one more cycle, unless the pass is over. */
  boolean step() {
    if (cycles >= end) {
      return false;
    }
    long cycle = cycles++;
    stimulus.drive(cycle, pins);
    model.cycle(pins);
    stimulus.observe(cycle, pins);
    try {
      scoreboard.observe(cycle, pins);
    } catch (Violation broken) {
      violation = broken.getMessage();
      end = cycles;
    }
    if (stimulus.exhausted() && scoreboard.drained()) {
      end = Math.min(end, cycles + TRAILING_CYCLES);
    }
    return true;
  }

  /** The ports in the last cycle. */
  Pins pins() {
    return pins;
  }

  long lastCycle() {
    return cycles - 1;
  }

  long offered() {
    return stimulus.offered();
  }

  /** The simulator's verdict on this pass, unless it agreed and the scoreboard did not. */
  Verdict judge(Verdict simulated) {
    return simulated instanceof Verdict.Agreed && violation != null
        ? new Verdict.Broke(lastCycle(), violation)
        : simulated;
  }

  Counts counts() {
    return scoreboard.counts(cycles, stimulus.resets());
  }

  TimingModel model() {
    return model;
  }

  @Override
  public void close() {
    stream.close();
  }
}
