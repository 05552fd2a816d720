package org.clockhand.testbench.cosim.check;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.jspecify.annotations.Nullable;

/** One pass over the requests, a cycle at a time. A second pass gives the same cycles. */
public abstract sealed class Driver implements AutoCloseable
    permits TimedDriver, UntimedDriver, PartDriver {
  /** Idle cycles after the last response, in which a further one would show. */
  static final int TRAILING_CYCLES = 16;

  /** The ports in the last cycle. */
  public final Pins pins = new Pins();

  private long cycles;
  private long end = Long.MAX_VALUE;
  private RunEnding.@Nullable Failed failure;

  /** Puts the ports of this cycle in {@link #pins}, and checks them. */
  abstract void run(long cycle);

  /**
   * Makes the whole pass against the hardware, and calls {@code tick} every few thousand cycles.
   */
  abstract RunEnding check(Runnable tick);

  /** The request that the last cycle concerned, and the last few in words. */
  record Recent(OptionalLong request, List<String> lines) {}

  /** Makes the whole pass again, for a report. */
  Recent replay() {
    RequestHistory history = new RequestHistory();
    while (step()) {
      history.observe(lastCycle(), pins);
    }
    return new Recent(history.concerned(), history.lines());
  }

  /** How many requests have been put to the engine. */
  abstract long offered();

  abstract Counts counts();

  abstract long handMoves();

  /** The reads and writes of an index behind AXI4, but for those that clear it. */
  long indexBursts() {
    return 0;
  }

  abstract Map<String, Long> cyclesByCause();

  @Override
  public abstract void close();

  /** Ends the pass after this cycle at the latest. */
  final Driver through(long lastCycle) {
    end = Math.min(end, lastCycle + 1);
    return this;
  }

  /** Runs one more cycle, unless the pass is over. */
  public final boolean step() {
    if (cycles >= end) {
      return false;
    }
    run(cycles++);
    return true;
  }

  final long lastCycle() {
    return cycles - 1;
  }

  /** Ends the pass with this cycle. */
  final void fail(RunEnding.Failed why) {
    failure = why;
    through(lastCycle());
  }

  /** The simulator's verdict on this pass, unless it agreed and the checks here did not. */
  public final RunEnding judge(RunEnding simulated) {
    return simulated instanceof RunEnding.Agreed && failure != null ? failure : simulated;
  }
}
