package org.clockhand.rtl.policy.simple;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.FixedCore;
import org.clockhand.rtl.hdl.Reg;

/** FIFO without removal: a counter. */
public final class FifoCore extends FixedCore {

  private FifoCore(EngineSpec spec) {
    super(
        spec,
        "FIFO: positions are given up in turn.",
        "a newcomer is answered in the cycle that takes it.");
    section("The hand", "It steps on with each eviction.");
    Reg hand = reg("hand", shape.positionBits(), 0).comment("The position of the oldest entry.");
    when(admits.and(full), () -> hand.next(wrapIncrement(hand, shape.entries())));
    answer(TRUE, TRUE, hand);
    promise(2, () -> hand.lt(shape.entries()));
  }

  /** A newcomer that takes a removed entry's position is still the newest, which takes a list. */
  public static Core of(EngineSpec spec) {
    return spec.removes() ? ListCore.fifo(spec) : new FifoCore(spec);
  }
}
