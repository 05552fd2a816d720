package org.clockhand.testbench.cosim.check;

import java.util.Arrays;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.EngineLayout;

/**
 * Holds an engine's ports to what every engine promises, whatever its policy, and counts. In a
 * timed run it is shown the model's outputs, which the simulator compares with the hardware's.
 */
final class Scoreboard {
  /** Sees each response once, with its request, before the scoreboard does. */
  @FunctionalInterface
  interface Judge {
    void check(Op op, long key, int window, Pins response);
  }

  private static final int MOST_IN_FLIGHT = 1024;

  private final Judge judge;
  private final Residents residents;
  private final long patience;
  private final long[] keys = new long[MOST_IN_FLIGHT];
  private final int[] windows = new int[MOST_IN_FLIGHT];
  private final byte[] ops = new byte[MOST_IN_FLIGHT];
  private final long[] acceptedAt = new long[MOST_IN_FLIGHT];

  private long accepted;
  private long retired;
  private long lastProgress;
  private boolean held;
  private boolean indexFailed;
  private final long[] heldResponse = new long[EngineLayout.MOST_WORDS];
  private final long[] shownResponse = new long[EngineLayout.MOST_WORDS];

  private long hits;
  private long ghostHits;
  private long refused;
  private long lost;
  private long worstLatency;

  Scoreboard(EngineSpec spec) {
    this(spec, (op, key, window, response) -> {}, PartCheck.patience(spec));
  }

  Scoreboard(EngineSpec spec, Judge judge, long patience) {
    this.judge = judge;
    int entries = spec.entries();
    residents =
        spec.freedBits() > 0
            ? new ResidentPrefixes(entries, spec.chunkLayout())
            : new Residents(entries);
    this.patience = patience;
  }

  static Violation hang(long patience) {
    return new Violation("no request was accepted or answered for " + patience + " cycles");
  }

  /** Checks one cycle, and throws a {@link Violation} if it breaks a rule. */
  void observe(long cycle, Pins pins) {
    if (pins.rst) {
      reset(cycle);
      return;
    }
    if (held) {
      checkHeld(pins);
    }
    if (pins.reqValid && pins.reqReady) {
      accept(cycle, pins);
    }
    if (pins.rspValid) {
      respond(cycle, pins);
    }
    if (cycle - lastProgress > patience) {
      throw hang(patience);
    }
  }

  /** While {@code index_error} is high, a new response must be all zeros, whatever the policy. */
  void setIndexFailed(boolean failed) {
    indexFailed = failed;
  }

  boolean drained() {
    return accepted == retired;
  }

  Counts counts(long cycles, long resets) {
    return new Counts(retired - lost, hits, ghostHits, refused, lost, resets, cycles, worstLatency);
  }

  private void reset(long cycle) {
    lost += accepted - retired;
    retired = accepted;
    held = false;
    lastProgress = cycle;
    residents.clear();
  }

  private void checkHeld(Pins pins) {
    EngineLayout.copyResponse(pins, shownResponse);
    if (!pins.rspValid || !Arrays.equals(shownResponse, heldResponse)) {
      throw new Violation("a response changed or went away before it was taken");
    }
  }

  private void respond(long cycle, Pins pins) {
    if (drained()) {
      throw new Violation("there is a response with no request");
    }
    int at = (int) retired & (MOST_IN_FLIGHT - 1);
    Op op = Op.of(ops[at]);
    if (!held && indexFailed) {
      EngineLayout.copyResponse(pins, shownResponse);
      Residents.require(
          Arrays.stream(shownResponse).allMatch(word -> word == 0),
          "a response came while index_error was high, and is not a plain miss");
    } else if (!held) {
      judge.check(op, keys[at], windows[at], pins);
      residents.apply(op, keys[at], pins);
      worstLatency = Math.max(worstLatency, cycle - acceptedAt[at]);
    }
    held = !pins.rspReady;
    if (held) {
      EngineLayout.copyResponse(pins, heldResponse);
      return;
    }
    retired++;
    lastProgress = cycle;
    hits += pins.rspHit ? 1 : 0;
    ghostHits += pins.rspGhost ? 1 : 0;
    if (!pins.rspHit
        && !pins.rspStored
        && op.stores()
        && !indexFailed
        && residents.isOwedASlot(keys[at])) {
      refused++;
    }
  }

  private void accept(long cycle, Pins pins) {
    if (accepted - retired == MOST_IN_FLIGHT) {
      throw new Violation(MOST_IN_FLIGHT + " requests were accepted and not answered");
    }
    int at = (int) accepted++ & (MOST_IN_FLIGHT - 1);
    keys[at] = pins.reqKey;
    windows[at] = pins.reqWindow;
    ops[at] = (byte) pins.reqOp.code();
    acceptedAt[at] = cycle;
    lastProgress = cycle;
  }
}
