package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.ClockHand;
import org.clockhand.rtl.unit.KeyIndex;

/** CLOCK: one hand. */
final class ClockReplacer extends Replacer {
  private final Wire touched = input("touch", 1);
  private final Wire touchedSlot;

  ClockReplacer(EngineSpec spec) {
    super("clock", spec);
    comment("CLOCK: the victim is the first unreferenced entry from the hand on.");
    touchedSlot = input("touch_slot", spec.slotBits());
    ClockHand hand = instance("hand", new ClockHand(spec.entries()));
    Signal unusedSlot = grantUnusedOr(hand.victim, spec.entries());
    Signal fills = wire("fills", request.and(evicts.not()));

    hand.mark.set(touched.or(fills));
    hand.markSlot.set(fills.mux(unusedSlot, touchedSlot));
    hand.markValue.set(touched);
    hand.seek.set(request.and(evicts));
    grant.set(fills.or(request.and(hand.found)));
  }

  @Override
  void connect(KeyIndex index, Signal touch) {
    touched.set(touch);
    touchedSlot.set(index.headNumber);
  }
}
