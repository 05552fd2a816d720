package org.clockhand.testbench.cosim.check;

import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.EngineLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/**
 * A pass in which the timing model predicts every port. It never hears from the hardware, so it can
 * run ahead of it.
 */
public final class TimedDriver extends Driver {
  private final RequestStream stream;
  private final Stimulus stimulus;
  private final TimingModel model;
  private final Scoreboard scoreboard;
  private final ExternalSimulator simulator;
  private final boolean quietInReset;

  public TimedDriver(
      EngineSpec spec,
      Stimulus.Noise noise,
      RequestStream stream,
      ExternalSimulator simulator,
      PortStyle ports,
      TimingModel model) {
    this.stream = stream;
    this.model = model;
    stimulus = new Stimulus(stream, spec, noise);
    scoreboard = new Scoreboard(spec);
    this.simulator = simulator;
    quietInReset = ports == PortStyle.AXI_STREAM;
  }

  @Override
  void run(long cycle) {
    stimulus.drive(cycle, pins);
    model.cycle(pins);
    if (pins.rst && quietInReset) {
      pins.reqReady = false;
      pins.rspValid = false;
    }
    stimulus.observe(cycle, pins);
    try {
      scoreboard.observe(cycle, pins);
    } catch (Violation broken) {
      fail(new RunEnding.Broke(cycle, "hardware and model agree, but " + broken.getMessage()));
    }
    if (stimulus.exhausted() && scoreboard.drained()) {
      through(cycle + TRAILING_CYCLES);
    }
  }

  /** Adds the next cycles to an empty batch. */
  public void fill(CycleBatch records) {
    while (!records.full() && step()) {
      // What the hardware shows before its first clock edge is left over from power-up.
      EngineLayout.add(records, pins, lastCycle() > 0);
    }
  }

  @Override
  RunEnding check(Runnable tick) {
    return judge(
        simulator.run(
            records -> {
              fill(records);
              tick.run();
            }));
  }

  @Override
  long offered() {
    return stimulus.offered();
  }

  @Override
  Counts counts() {
    return scoreboard.counts(lastCycle() + 1, stimulus.resets());
  }

  @Override
  long handMoves() {
    return model.handMoves();
  }

  @Override
  Map<String, Long> cyclesByCause() {
    return model.cyclesByCause();
  }

  @Override
  public void close() {
    stream.close();
  }
}
