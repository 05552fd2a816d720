package org.clockhand.model.timing;

import java.util.Map;
import org.clockhand.model.policy.chunk.Rxi;
import org.clockhand.model.policy.chunk.Windows;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.model.timing.CycleCounts.Cause;

/** RXI takes one request at a time, and a cycle for each resident chunk and each counted file. */
final class RxiTiming implements TimingModel {
  /** Between the cycle that takes a request and the one that answers it, beside the scans. */
  private static final int OVERHEAD = 10;

  private final RxiShape shape;
  private final Windows windows;
  private final ResponseQueue responses = new ResponseQueue();
  private final CycleCounts cycles = new CycleCounts();

  private Rxi rxi;
  private boolean used;
  private boolean busy;
  private int scanLeft;
  private long key;
  private boolean hit;
  private boolean stores;

  RxiTiming(EngineSpec spec) {
    shape = RxiShape.of(spec);
    windows = new Windows(spec.policy().options());
    rxi = new Rxi(shape, windows);
  }

  @Override
  public void cycle(Pins pins) {
    boolean room = responses.hasRoom();
    responses.offer(pins);
    pins.reqReady = !busy && room;
    if (pins.rst) {
      reset();
    } else if (!busy) {
      cycles.add(!pins.reqValid ? Cause.IDLE : room ? accept(pins) : Cause.BACK_PRESSURE, 1);
    } else if (scanLeft > 0) {
      scanLeft--;
      cycles.add(Cause.HANDS, 1);
    } else {
      cycles.add(answer(), 1);
    }
  }

  private Cause accept(Pins pins) {
    windows.setNumber(pins.reqWindow);
    rxi.followWindows();
    scanLeft = OVERHEAD + rxi.countedFiles() + rxi.size();
    key = pins.reqKey;
    hit = pins.reqOp.touches() ? rxi.lookup(key) : rxi.contains(key);
    stores = !hit && pins.reqOp.stores();
    busy = true;
    used = true;
    return hit ? Cause.HIT : Cause.MISS;
  }

  private Cause answer() {
    if (stores) {
      boolean full = rxi.size() == shape.entries();
      rxi.store(key);
      responses.stored(false, rxi.slotOf(key), full, rxi.evictedKey());
    } else {
      responses.answer(hit, hit ? rxi.slotOf(key) : 0);
    }
    busy = false;
    return hit ? Cause.HIT : Cause.MISS;
  }

  private void reset() {
    if (used) {
      rxi = new Rxi(shape, windows);
      used = false;
    }
    responses.clear();
    busy = false;
    scanLeft = 0;
    cycles.add(Cause.RESET, 1);
  }

  @Override
  public int skipSilence() {
    int skipped = responses.isEmpty() ? scanLeft : 0;
    scanLeft -= skipped;
    cycles.add(Cause.HANDS, skipped);
    return skipped;
  }

  @Override
  public long handMoves() {
    return 0;
  }

  @Override
  public Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }
}
