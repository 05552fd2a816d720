package org.clockhand.model.timing.directory;

import java.util.Map;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModel;

/**
 * What the timing of all engines shares. Requests take effect one at a time. Each is decided when
 * its work begins, and its response is queued when the cycles of that work have passed.
 */
public abstract class Frame implements TimingModel {
  private final ResponseQueue responses = new ResponseQueue();
  private final CycleCounts cycles = new CycleCounts();
  private int handCyclesLeft;
  private int ownCyclesLeft;
  private Cause ownCause = Cause.MISS;

  /** Takes a cycle, in which a response has {@code room} or not, and returns {@code req_ready}. */
  protected abstract boolean serve(Pins pins, boolean room);

  /** Empties the cache. */
  protected abstract void reset();

  @Override
  public final void cycle(Pins pins) {
    boolean room = responses.hasRoom();
    responses.offer(pins);
    pins.reqReady = serve(pins, room);
    if (pins.rst) {
      responses.clear();
      handCyclesLeft = 0;
      ownCyclesLeft = 0;
      reset();
    }
  }

  /** Begins work of so many cycles, and returns its response, which so far tells of no store. */
  protected final Pins begin(boolean hit, int handCycles, int ownCycles) {
    handCyclesLeft = handCycles;
    ownCyclesLeft = ownCycles;
    ownCause = hit ? Cause.HIT : Cause.MISS;
    return responses.draft(hit);
  }

  /** Makes a response tell of a store. */
  protected static void stored(Pins response, int slot, boolean evicted, long evictedKey) {
    response.rspStored = true;
    response.rspSlot = slot;
    response.rspEvicted = evicted;
    response.rspEvictedKey = evicted ? evictedKey : 0;
  }

  protected final boolean isWorking() {
    return ownCyclesLeft > 0;
  }

  /** Takes a cycle of the work, and returns whether that was its last. */
  protected final boolean work() {
    if (handCyclesLeft > 0) {
      handCyclesLeft--;
      count(Cause.HANDS);
      return false;
    }
    count(ownCause);
    if (--ownCyclesLeft == 0) {
      responses.queueDraft();
    }
    return ownCyclesLeft == 0;
  }

  /** Counts a cycle without work. */
  protected final void count(Cause cause) {
    cycles.add(cause, 1);
  }

  @Override
  public final int skipSilence() {
    int skipped = responses.isEmpty() ? handCyclesLeft : 0;
    handCyclesLeft -= skipped;
    cycles.add(Cause.HANDS, skipped);
    return skipped;
  }

  @Override
  public long handMoves() {
    return 0;
  }

  @Override
  public final Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }
}
