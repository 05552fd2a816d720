package org.clockhand.testbench.cosim.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.simulator.EngineLayout;
import org.clockhand.testbench.cosim.simulator.Records;
import org.clockhand.testbench.cosim.simulator.Simulator;
import org.clockhand.testbench.cosim.simulator.Verdict;
import org.clockhand.testbench.tool.Child;
import org.jspecify.annotations.Nullable;

/**
 * A dialogue with an engine whose timing is not known. The harness gets steps, repeats each until
 * its request is taken, and echoes the ports of every cycle. So neither side waits for the other in
 * each cycle, and the cycles are the same on every run.
 */
final class Relay implements AutoCloseable {
  /** An echo is this byte and the record in hexadecimal. */
  private static final int ECHO = 1;

  /** This byte follows if the harness got through the cycle. All else is text. */
  private static final int CLOCKED = 2;

  /** The steps under way must fit the smallest pipe, or both sides could wait to write. */
  private static final int STEPS_PER_BATCH = 128;

  private static final int KEPT_TEXT = 1 << 16;
  private static final int DIGIT_BITS = 4;

  private final Simulator simulator;
  private final long readiness;
  private final Consumer<Records> addStep;
  private final Records batch;
  private final long[] record;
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
  Relay(Simulator simulator, long readiness, Consumer<Records> addStep) {
    this.simulator = simulator;
    this.readiness = readiness;
    this.addStep = addStep;
    batch = new Records(simulator.build().layout());
    record = new long[batch.wordsPerCycle()];
  }

  /** Puts the next cycle in {@code pins}, and says why if the harness failed in it. */
  Optional<Verdict.Failed> next(Pins pins) {
    if (child == null) {
      child = simulator.startRelay(readiness);
    }
    while (stepsUnderWay <= STEPS_PER_BATCH) {
      sendBatch(child);
    }
    boolean goesOn = readEcho(child) && skipText(child, CLOCKED);
    EngineLayout.read(record, pins);
    if (!goesOn) {
      return Optional.of(simulator.failure(text.toString(), child.finish()));
    }
    if (pins.rst || !pins.reqValid || pins.reqReady) {
      stepsUnderWay--;
    }
    return Optional.empty();
  }

  /** Lets a simulator that records a waveform reach its end. Any other is just killed. */
  void finish() {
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
    for (int i = 0; i < STEPS_PER_BATCH; i++) {
      addStep.accept(batch);
    }
    to.send(batch.bytes(), batch.length());
    stepsUnderWay += STEPS_PER_BATCH;
  }

  /** An unknown digit counts as 0: the harness fails that cycle. */
  private boolean readEcho(Child from) {
    if (!skipText(from, ECHO)) {
      return false;
    }
    Arrays.fill(record, 0);
    for (int word = record.length - 1; word >= 0; word--) {
      for (int bit = 0; bit < Long.SIZE; bit += DIGIT_BITS) {
        record[word] =
            (record[word] << DIGIT_BITS) | Math.max(0, Character.digit(nextByte(from), 16));
      }
    }
    return true;
  }

  /** Keeps the latest text before the next such byte, and says whether there is one. */
  private boolean skipText(Child from, int mark) {
    for (int next = nextByte(from); next >= 0; next = nextByte(from)) {
      if (next == mark) {
        return true;
      }
      if (text.length() == 2 * KEPT_TEXT) {
        text.delete(0, KEPT_TEXT);
      }
      text.append((char) next);
    }
    return false;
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
