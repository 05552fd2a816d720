package org.clockhand.model.timing.policy.chunk;

import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.chunk.Rxi;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.Responses;

/** RXI takes one request at a time, and a cycle for each resident chunk and each counted file. */
final class RxiTiming extends SerialTiming {
  /** Between the cycle that takes a request and the one that answers it, beside the scans. */
  private static final int OVERHEAD = 10;

  private final EngineSpec spec;

  private Rxi rxi;
  private boolean used;

  RxiTiming(EngineSpec spec) {
    this.spec = spec;
    rxi = (Rxi) Policies.forEngine(spec);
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
    rxi.enterWindow(pins.reqWindow);
    int scan = OVERHEAD + rxi.countedFiles() + rxi.size();
    long key = pins.reqKey;
    boolean hit = pins.reqOp.touches() ? rxi.lookup(key) : rxi.contains(key);
    Pins response = begin(hit, scan, 1);
    if (hit) {
      response.rspSlot = rxi.slotOf(key);
    } else if (pins.reqOp.stores()) {

      rxi.store(key);
      Responses.tellOfStore(response, rxi, rxi.slotOf(key));
    }
    return hit ? Cause.HIT : Cause.MISS;
  }

  @Override
  void clear() {
    if (used) {
      rxi = (Rxi) Policies.forEngine(spec);
      used = false;
    }
  }
}
