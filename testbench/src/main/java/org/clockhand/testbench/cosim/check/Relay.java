package org.clockhand.testbench.cosim.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.clockhand.testbench.cosim.bench.RelayedMemory;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.tool.Child;
import org.jspecify.annotations.Nullable;

/**
 * A dialogue with hardware whose timing is not known. The harness gets steps, repeats each until
 * all that it offers is taken, and echoes the ports of every cycle. So neither side waits for the
 * other in each cycle, and the cycles are the same on every run.
 */
final class Relay implements AutoCloseable {
  /** An echo is this byte and the record in hexadecimal. */
  private static final int ECHO = 1;

  /** One of these follows if the harness got through the cycle. All else is text. */
  private static final int STEP_REPEATS = 2;

  private static final int STEP_ENDS = 3;

  /** The steps under way must fit the smallest pipe, or both sides could wait to write. */
  private static final int BATCH_BYTES = 4096;

  private static final int CYCLES_PER_TICK = 1 << 12;

  private static final int KEPT_TEXT = 1 << 16;
  private static final int DIGIT_BITS = 4;

  private final ExternalSimulator simulator;
  private final Optional<RelayedMemory> memory;

  /** Only Verilator can serve a memory, so Icarus is then given the pins of each cycle. */
  private final Optional<ExternalSimulator> follower;

  private final long readiness;
  private final Consumer<CycleBatch> addStep;
  private final CycleBatch batch;
  private final int stepsPerBatch;
  private final long[] record;
  private final long[] step;
  private final boolean[] unknown;
  private final byte[] buffer = new byte[1 << 16];
  private final StringBuilder text = new StringBuilder();

  private @Nullable Child child;
  private int at;
  private int filled;
  private int stepsUnderWay;

  /**
   * The simulator starts with the first cycle.
   *
   * @param readiness {@code rsp_ready} while a step is repeated: bit n % 64 in cycle n
   */
  Relay(
      ExternalSimulator hardware,
      Optional<RelayedMemory> memory,
      long readiness,
      Consumer<CycleBatch> addStep) {
    boolean follows = memory.isPresent() && hardware.build().mode() == Build.Mode.ICARUS;
    simulator = follows ? hardware.in(Build.Mode.QUICK) : hardware;
    follower = follows ? Optional.of(hardware) : Optional.empty();
    this.memory = memory;
    this.readiness = readiness;
    this.addStep = addStep;
    CycleLayout layout = hardware.build().layout();
    batch = new CycleBatch(layout.stepWords());
    step = new long[layout.stepWords()];
    record = follows ? new long[layout.words()] : step;
    unknown = new boolean[record.length];
    stepsPerBatch = BATCH_BYTES / (step.length * Long.BYTES);
  }

  /** The ports in the last cycle, but for those of a memory. */
  long[] record() {
    if (record != step) {
      System.arraycopy(record, 0, step, 0, step.length);
    }
    return step;
  }

  /** Which of those words had an X or a Z, which count as 0 there. */
  boolean[] unknown() {
    return unknown;
  }

  /** Makes the whole pass of a driver that takes its cycles from here. */
  RunEnding runThrough(Driver driver, Runnable tick) {
    if (follower.isPresent()) {
      return driver.judge(follower.get().run(records -> forward(driver, records, tick)));
    }
    while (driver.step()) {
      if (driver.lastCycle() % CYCLES_PER_TICK == 0) {
        tick.run();
      }
    }
    finish();
    tick.run();
    return driver.judge(new RunEnding.Agreed());
  }

  private void forward(Driver driver, CycleBatch records, Runnable tick) {
    while (!records.full() && driver.step()) {
      Arrays.stream(record).forEach(records::add);
    }
    tick.run();
  }

  /** Moves on to the next cycle, and says why if the harness failed in it. */
  Optional<RunEnding.Failed> next() {
    if (child == null) {
      child =
          memory.isPresent()
              ? memory.get().start(simulator, readiness, record.length)
              : simulator.startRelay(readiness);
    }
    while (stepsUnderWay <= stepsPerBatch) {
      sendBatch(child);
    }
    int mark = readEcho(child) ? skipText(child, STEP_REPEATS, STEP_ENDS) : -1;
    if (mark < 0) {
      return Optional.of(simulator.failure(text.toString(), child.finish()));
    }
    if (mark == STEP_ENDS) {
      stepsUnderWay--;
    }
    return Optional.empty();
  }

  /** Lets a simulator that records a waveform reach its end. Any other is just killed. */
  private void finish() {
    if (child != null && simulator.recording().isPresent()) {
      child.endInput();
      while (child.receive(buffer) >= 0) {
        // These are cycles after the end of the pass.
      }
      child.finish();
    }
  }

  /** If it no longer reads, the end of its echoes tells why. */
  private void sendBatch(Child to) {
    batch.clear();
    for (int i = 0; i < stepsPerBatch; i++) {
      addStep.accept(batch);
    }
    to.send(batch.bytes(), batch.length());
    stepsUnderWay += stepsPerBatch;
  }

  private boolean readEcho(Child from) {
    if (skipText(from, ECHO, ECHO) < 0) {
      return false;
    }
    Arrays.fill(unknown, false);
    for (int word = record.length - 1; word >= 0; word--) {
      for (int bit = 0; bit < Long.SIZE; bit += DIGIT_BITS) {
        int digit = Character.digit(nextByte(from), 16);
        record[word] = (record[word] << DIGIT_BITS) | Math.max(0, digit);
        unknown[word] |= digit < 0;
      }
    }
    return true;
  }

  /** Returns the next of these two bytes, or -1 at the end. The latest text before it is kept. */
  private int skipText(Child from, int mark, int otherMark) {
    for (int next = nextByte(from); next >= 0; next = nextByte(from)) {
      if (next == mark || next == otherMark) {
        return next;
      }
      if (text.length() == 2 * KEPT_TEXT) {
        text.delete(0, KEPT_TEXT);
      }
      text.append((char) next);
    }
    return -1;
  }

  private int nextByte(Child from) {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, from.receive(buffer));
      if (filled == 0) {
        return -1;
      }
    }
    return Byte.toUnsignedInt(buffer[at++]);
  }

  @Override
  public void close() {
    if (child != null) {
      child.close();
    }
  }
}
