package org.clockhand.rtl.engine;

import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.KeyIndex;

/** FIFO: a counter. */
final class FifoReplacer extends Replacer {
  FifoReplacer(EngineSpec spec) {
    super("fifo", spec);
    comment("FIFO: slots are granted in turn.");
    Reg hand = reg("hand", spec.slotBits(), 0);
    Reg full = reg("full", 1, 0);
    when(
        request,
        () -> {
          hand.next(wrapIncrement(hand, spec.entries()));
          when(hand.eq(spec.entries() - 1), () -> full.next(true));
        });
    grant.set(request);
    slot.set(hand);
    evicts.set(full);
  }

  @Override
  void connect(KeyIndex index, Signal touch) {}
}
