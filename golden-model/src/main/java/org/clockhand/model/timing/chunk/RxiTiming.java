package org.clockhand.model.timing.chunk;

import org.clockhand.model.policy.chunk.Rxi;
import org.clockhand.model.policy.chunk.Windows;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.Pins;

/** RXI takes one request at a time, and a cycle for each resident chunk and each counted file. */
public final class RxiTiming extends SerialTiming {
  /** Between the cycle that takes a request and the one that answers it, beside the scans. */
  private static final int OVERHEAD = 10;

  private final RxiShape shape;
  private final Windows windows;

  private Rxi rxi;
  private boolean used;

  public RxiTiming(EngineSpec spec) {
    shape = RxiShape.of(spec);
    windows = new Windows(spec.policy().options());
    rxi = new Rxi(shape, windows);
  }

  @Override
  protected boolean serve(Pins pins, boolean room) {
    boolean isReady = !isWorking() && room;
    if (pins.rst) {
      count(Cause.RESET);
    } else if (isWorking()) {
      work();
    } else {
      count(!pins.reqValid ? Cause.IDLE : room ? accept(pins) : Cause.BACK_PRESSURE);
    }
    return isReady;
  }

  private Cause accept(Pins pins) {
    used = true;
    windows.setNumber(pins.reqWindow);
    rxi.followWindows();
    int scan = OVERHEAD + rxi.countedFiles() + rxi.size();
    long key = pins.reqKey;
    boolean hit = pins.reqOp.touches() ? rxi.lookup(key) : rxi.contains(key);
    Pins response = begin(hit, scan, 1);
    if (hit) {
      response.rspSlot = rxi.slotOf(key);
    } else if (pins.reqOp.stores()) {
      boolean full = rxi.size() == shape.entries();
      rxi.store(key);
      stored(response, rxi.slotOf(key), full, rxi.evictedKey());
    }
    return hit ? Cause.HIT : Cause.MISS;
  }

  @Override
  void clear() {
    if (used) {
      rxi = new Rxi(shape, windows);
      used = false;
    }
  }
}
