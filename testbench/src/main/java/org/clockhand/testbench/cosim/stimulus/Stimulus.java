package org.clockhand.testbench.cosim.stimulus;

import java.util.SplittableRandom;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.WindowNumbers;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/** Chooses an engine's inputs in each cycle: the requests, with stalls and resets among them. */
public final class Stimulus {
  /**
   * How the requests are disturbed.
   *
   * @param stall the share of cycles in which each side of the engine pauses
   * @param resetEvery the mean number of requests between resets, or 0 for none
   * @param memory that of an index behind AXI4
   */
  public record Noise(double stall, long resetEvery, long seed, IndexMemory memory) {
    public Noise(double stall, long resetEvery, long seed) {
      this(stall, resetEvery, seed, IndexMemory.USUAL);
    }

    public Noise with(IndexMemory other) {
      return new Noise(stall, resetEvery, seed, other);
    }
  }

  private static final long NEVER = Long.MAX_VALUE;
  private static final int ODDS = 1 << 16;

  /** Even a stall of 1 must let a request through now and then. */
  public static final double MOST_STALL = 63.0 / 64;

  private static final int PHASE_CYCLES = 256;

  /** A pause is drawn anew every 1, 4 or 32 cycles: short ones alone would never fill a queue. */
  private static final int[] REDRAW_MASKS = {0, 0, 3, 31};

  private static final int LONGEST_RESET = 4;
  private static final int RESET_DELAYS = 16;

  /** About what the look-ups under way behind AXI4 take, beside the memory's latency. */
  private static final int DRAINING_CYCLES = 12 * AxiIndexShape.LOOK_UPS;

  private final EngineSpec spec;
  private final RequestStream stream;
  private final WindowNumbers windows;
  private final RequestBatch batch;
  private final SplittableRandom random;
  private final long keyMask;
  private final int stallOdds;
  private final long resetEvery;

  /**
   * The longest pause in the requests before a reset. Without one, a slow memory might never get to
   * answer any.
   */
  private final int longestLull;

  private int next;
  private boolean exhausted;
  private long offered;
  private boolean holding;
  private Op op = Op.ACCESS;
  private long key;
  private int window;

  private boolean idle;
  private boolean blocked;
  private int redrawMask;

  // The first reset lasts one cycle: from random contents, that is the hardest.
  private long resetFrom = 0;
  private long resetUntil = 0;
  private long requestsToReset;
  private long lullUntil;
  private long clearingSince = NEVER;
  private long clearCycles;
  private long resets = -1;

  public Stimulus(RequestStream stream, EngineSpec spec, Noise noise) {
    this.spec = spec;
    this.stream = stream;
    this.random = new SplittableRandom(noise.seed());
    this.keyMask = Sizes.mask(spec.keyBits());
    this.windows = new WindowNumbers(spec);
    this.batch = windows.newBatch();
    this.stallOdds = (int) Math.ceil(Math.min(MOST_STALL, noise.stall()) * ODDS);
    this.resetEvery = noise.resetEvery();
    this.longestLull =
        spec.index() == Index.AXI ? 3 * noise.memory().latency() + DRAINING_CYCLES : 0;
  }

  public void drive(long cycle, Pins pins) {
    if (cycle >= resetFrom) {
      driveReset(cycle, pins);
      return;
    }
    if (stallOdds > 0) {
      drawPauses(cycle);
    }
    if (!holding && !idle && cycle >= lullUntil) {
      holding = fetch();
    }
    pins.rst = false;
    pins.reqValid = holding;
    pins.rspReady = !blocked;
    if (holding) {
      pins.reqOp = op;
      pins.reqKey = key;
      pins.reqWindow = window;
    } else {
      driveGarbage(pins);
    }
  }

  /** Takes note of the outputs of the cycle just driven. */
  public void observe(long cycle, Pins pins) {
    if (!pins.reqReady || pins.rst) {
      return;
    }
    if (clearingSince != NEVER) {
      clearCycles = cycle - clearingSince;
      clearingSince = NEVER;
    }
    if (holding) {
      holding = false;
      if (--requestsToReset == 0) {
        lullUntil =
            cycle + (longestLull > 0 && random.nextInt(4) > 0 ? random.nextInt(longestLull) : 0);
        scheduleReset(lullUntil + 1 + random.nextInt(RESET_DELAYS));
      }
    }
  }

  /** 64 cycles of {@code rsp_ready}, with pauses like those of {@link #drive}, and not all low. */
  public long drawReadiness() {
    long readiness = 1;
    for (int cycle = 1; cycle < Long.SIZE; cycle++) {
      drawPauses(cycle);
      readiness |= (blocked ? 0L : 1L) << cycle;
    }
    return readiness;
  }

  /** Whether every request has been accepted. */
  public boolean exhausted() {
    return exhausted;
  }

  /** How many requests have been taken from the source. */
  public long offered() {
    return offered;
  }

  /** Resets after the first. */
  public long resets() {
    return resets;
  }

  private boolean fetch() {
    if (next == batch.size()) {
      if (exhausted || !stream.next(batch)) {
        exhausted = true;
        next = batch.size();
        return false;
      }
      next = 0;
    }
    op = spec.checked(batch.op(next));
    window = windows.next(batch, next);
    key = batch.key(next++);
    offered++;
    return true;
  }

  private void drawPauses(long cycle) {
    if (cycle % PHASE_CYCLES == 0) {
      redrawMask = REDRAW_MASKS[random.nextInt(REDRAW_MASKS.length)];
    }
    long bits = random.nextLong();
    if ((bits >>> 32 & redrawMask) == 0) {
      idle = (bits & (ODDS - 1)) < stallOdds;
    }
    if ((bits >>> 48 & redrawMask) == 0) {
      blocked = (bits >>> 16 & (ODDS - 1)) < stallOdds;
    }
  }

  /** Half of it is the last real key, which a comparison that ignores validity would match. */
  private void driveGarbage(Pins pins) {
    long bits = random.nextLong();
    pins.reqOp = spec.removes() && (bits & 8) == 0 ? Op.REMOVE : Op.of((int) bits & 3);
    pins.reqKey = (bits & 4) == 0 ? key : random.nextLong() & keyMask;
    pins.reqWindow = (int) (bits >>> Integer.SIZE);
  }

  /** No handshake counts during a reset, so the engine must ignore whatever it is shown. */
  private void driveReset(long cycle, Pins pins) {
    pins.rst = true;
    pins.reqValid = random.nextBoolean();
    pins.rspReady = random.nextBoolean();
    driveGarbage(pins);
    if (cycle == resetFrom) {
      resets++;
    }
    if (cycle == resetUntil) {
      resetFrom = NEVER;
      clearingSince = cycle;
      requestsToReset = resetEvery == 0 ? NEVER : random.nextLong(1, 2 * resetEvery);
      if (clearCycles > 0 && random.nextInt(4) == 0) {
        scheduleReset(cycle + 2 + random.nextLong(clearCycles));
      }
    }
  }

  private void scheduleReset(long cycle) {
    resetFrom = cycle;
    resetUntil = cycle + (random.nextBoolean() ? 0 : random.nextInt(1, LONGEST_RESET));
  }
}
