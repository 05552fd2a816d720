package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.constant;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** CUSH's counters: n_h, its target m_h, and the uses since the ghost tables last switched. */
final class HotTarget extends Component {
  /** A hit or a ghost hit. Not together with {@link #coldPassed}. */
  final Wire used = input("used", 1);

  /** Entries that became hot, or else cold, and cold entries that the hot hand passed. */
  final Wire heated;

  final Wire cooled;
  final Wire coldPassed;

  /** This use switches the ghost tables. */
  final Signal switches;

  /** n_h - m_h after a promotion, an eviction or a use in this cycle, or 0 if that is negative. */
  final Signal debt;

  final Signal belowTarget;
  final Signal targetCanRise;

  /** n_h is above the highest target. */
  final Signal tooManyHot;

  final Reg hot;
  final Reg target;

  HotTarget(int entries, boolean evictsHot) {
    super("hot_target");
    comment("The number of hot entries (n_h) and its adaptive target (m_h).");
    int bits = addressBits(entries + 1L);
    int highest = entries - Math.max(1, entries / 64);
    heated = input("heated", bits);
    cooled = input("cooled", bits);
    coldPassed = input("cold_passed", bits);

    hot = reg("hot_count", bits, 0);
    target = reg("target", bits, highest);
    // The ordinal of the next use, which spares an adder before the comparison.
    Reg nextUse = reg("next_use", bits, 1);
    Signal periodOver = wire("period_over", nextUse.ge(hot.shiftRight(1)));
    hot.next(wire("hot_kept", hot.sub(cooled)).add(heated));

    Signal raised =
        wire("raised", target.zeroExtend(bits + 1).add(coldPassed.zeroExtend(bits + 1)));
    when(
            used.not(),
            () -> target.next(raised.gt(highest).mux(constant(highest, bits), raised.low(bits))))
        .elseWhen(
            periodOver,
            () -> {
              // The use lowers the target and the switch raises it, which cancels except at 0.
              nextUse.next(1);
              when(target.eq(0), () -> target.next(Math.min(1, highest)));
            })
        .otherwise(
            () -> {
              nextUse.next(nextUse.add(1));
              when(target.ne(0), () -> target.next(target.sub(1)));
            });

    Signal excess = wire("excess", hot.zeroExtend(bits + 1).sub(target.zeroExtend(bits + 1)));
    assertThat("hot_count_is_in_range", hot.le(entries));
    assertThat("target_is_in_range", target.le(highest));

    switches = output("switches", used.and(periodOver));
    // A use comes with a heated entry here, and never with a cooled one.
    Signal isAtZero = target.none();
    Signal afterUse =
        periodOver.mux(
            isAtZero.mux(constant(highest > 0 ? 0 : 1, 2), constant(1, 2)),
            isAtZero.mux(constant(1, 2), constant(2, 2)));
    Signal gain = used.mux(afterUse.zeroExtend(bits + 1), heated.zeroExtend(bits + 1));
    Signal owed =
        wire(
            "owed",
            excess.add(gain).sub(cooled.zeroExtend(bits + 1).gate(evictsHot ? TRUE : FALSE)));
    debt = output("debt", owed.low(bits).gate(owed.high(1).not()));
    belowTarget = output("below_target", excess.high(1));
    targetCanRise = output("target_can_rise", target.ne(highest));
    tooManyHot = output("too_many_hot", hot.gt(highest));
  }
}
