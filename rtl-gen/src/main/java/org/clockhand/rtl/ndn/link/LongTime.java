package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Makes a time that does not wrap of {@code now_ms}. */
public final class LongTime {
  private LongTime() {}

  public static Signal of(Component in, Signal now) {
    in.section(
        "Count the wraps of now_ms", "The count stops at all ones, and then nothing is fresh.");
    Signal before = in.delay("last_now", now, 0).comment("now_ms a cycle ago.");
    Reg wraps = in.reg("wraps", Geometry.WRAP_BITS, 0).comment("Its steps back until then.");
    Signal wrapsNow =
        in.wire("wraps_now", now.lt(before).andNot(wraps.all()).mux(wraps.add(1), wraps));
    wraps.next(wrapsNow);
    return concat(wrapsNow, now);
  }
}
