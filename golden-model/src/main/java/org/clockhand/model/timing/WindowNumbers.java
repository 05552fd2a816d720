package org.clockhand.model.timing;

import org.clockhand.model.policy.WindowClock;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.RequestBatch;
import org.jspecify.annotations.Nullable;

/** What to put on {@code req_window} so that an engine sees the windows that its model would. */
public final class WindowNumbers {
  private final @Nullable WindowClock windows;

  public WindowNumbers(EngineSpec spec) {
    windows = spec.windowBits() > 0 ? new WindowClock(spec.policy().options()) : null;
  }

  /** A batch that asks for times if they are needed. */
  public RequestBatch newBatch() {
    return windows == null ? new RequestBatch() : new RequestBatch().withTimes();
  }

  /** The window of the next request; 0 for an engine without the port. */
  public int next(RequestBatch batch, int index) {
    if (windows == null) {
      return 0;
    }
    if (batch.hasTimes()) {
      windows.setTime(batch.time(index));
    } else if (batch.op(index).touches()) {
      windows.countRequest();
    }
    return windows.number();
  }
}
