package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Counts the cycles in a row in which something held, in unary, which provers find far easier. */
public record Stopwatch(Signal ticks) {
  public static Stopwatch start(Component in, String name, int range, Signal running) {
    Reg ticks = in.reg(name, zeros(range));
    ticks.next(concat(ticks, TRUE).low(range).gate(running));
    return new Stopwatch(ticks);
  }

  /** It shows a count. */
  public Signal isWellFormed() {
    return ticks.shiftRight(1).andNot(ticks).none();
  }

  public Signal atMost(int cycles) {
    return ticks.shiftRight(cycles).none();
  }

  public Signal leadsByAtMost(int cycles, Stopwatch other) {
    return ticks.shiftRight(cycles).andNot(other.ticks.zeroExtend(ticks.width())).none();
  }
}
