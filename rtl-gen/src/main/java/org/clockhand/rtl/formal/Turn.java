package org.clockhand.rtl.formal;

import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/**
 * The three cycles in which the index's ring turns. The oldest request is at head, search, check.
 */
record Turn(Signal any, Signal first, Signal second, Signal third) {
  static Turn of(Probe index) {
    Signal any = index.reg("turning");
    Signal first = index.reg("turn_begins");
    Signal second = index.reg("mid_turn");
    return new Turn(any, first, second, any.andNot(first).andNot(second));
  }
}
