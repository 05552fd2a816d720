package org.clockhand.rtl.unit;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The counters behind a top module's {@code stat_} outputs. */
public final class Statistics {
  private Statistics() {}

  /** Counts the cycles with this event since the reset, two cycles late. It wraps. */
  public static Signal count(Component in, String name, int bits, Signal event) {
    in.section(
        "Count events",
        "Each event is registered first, so that its counter's enable loads no other path.");
    Reg total = in.reg(name, bits, 0).comment("Drives stat_" + name + ".");
    in.when(
        in.delay(name + "_step", event, 0).comment("It steps at the next edge."),
        () -> total.next(total.add(1)));
    return total;
  }
}
