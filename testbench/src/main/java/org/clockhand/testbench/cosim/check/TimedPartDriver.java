package org.clockhand.testbench.cosim.check;

import java.util.Map;
import java.util.Optional;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.part.PartTiming;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.jspecify.annotations.Nullable;

/** A pass over a core or a unit, in which its model predicts every output in every cycle. */
final class TimedPartDriver extends PartDriver {
  private final ExternalSimulator simulator;
  private final CycleCounts cycles = new CycleCounts();

  private PartTiming timing;
  private @Nullable Transaction offered;
  private long worstLatency;

  TimedPartDriver(PartOwner owner, ExternalSimulator simulator) {
    super(owner);
    this.simulator = simulator;
    timing = new PartTiming(owner.ports, owner.model(), cycles);
  }

  @Override
  void run(long cycle) {
    owner.begin(cycle, pins, offered != null);
    if (pins.rst) {
      cycles.add(CycleCounts.Cause.RESET, 1);
      timing = new PartTiming(owner.ports, owner.model(), cycles);
      offered = null;
    } else {
      offer(cycle);
    }
    if (owner.isExhausted() && offered == null && timing.isIdle()) {
      through(cycle + TRAILING_CYCLES);
    }
  }

  /** What is once offered stays until it is taken. */
  private void offer(long cycle) {
    if (offered == null) {
      offered = owner.offerRequest().orElse(null);
      if (offered != null) {
        remember(cycle, offered);
      }
    }
    Optional<PortValues> followUp = timing.owed().filter(any -> !owner.pauses());
    owner.offerFollowUp(followUp);
    if (timing.cycle(offered, pins.rspReady, followUp.isPresent())) {
      offered = null;
    }
    timing.outputs().forEach(owner.record::expect);
    worstLatency = Math.max(worstLatency, timing.latency());
  }

  @Override
  RunEnding check(Runnable tick) {
    return simulator.run(
        records -> {
          while (!records.full() && step()) {
            owner.record.addTo(records);
          }
          tick.run();
        });
  }

  @Override
  Counts counts() {
    return owner.tally().counts(owner.stimulus.resets(), lastCycle() + 1, worstLatency);
  }

  @Override
  PartOwner.Tally tally() {
    return owner.tally();
  }

  @Override
  Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }
}
