package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * CAR's p. A ghost hit moves it by the size of the other ghost list over that of its own, at least
 * by one. The sizes must be steady from two cycles before.
 */
final class AdaptiveTarget extends Component {
  /** How the ratio of the sizes is worked out. */
  enum Step {
    /** Exactly: in the same cycle if it is below two, else one cycle per bit and one more. */
    DIVIDE,
    /** From the sizes' highest bits, always in the same cycle. */
    SHIFT
  }

  final Wire adapt = input("adapt", 1);
  final Wire inB2 = input("in_b2", 1);
  final Wire b1Size;
  final Wire b2Size;
  final Signal p;

  /** Set from the cycle after {@link #adapt} until {@link #p} is right. */
  final Signal busy;

  private final Step step;
  private final int entries;
  private final int bits;
  private final Reg target;

  AdaptiveTarget(int entries, Step step) {
    super("target");
    comment("The target size of T1 (p) and its adaptation on ghost hits.");
    this.step = step;
    this.entries = entries;
    bits = addressBits(entries + 1L);
    b1Size = input("b1_size", bits);
    b2Size = input("b2_size", bits);
    target = reg("target", bits, 0);
    busy = output("busy", step == Step.DIVIDE ? divide() : shift());
    p = output("p", target);
    assertThat("target_is_in_range", target.le(entries));
  }

  /** The most cycles for which it is {@link #busy}. */
  int divisionCycles() {
    return step == Step.DIVIDE ? bits + 1 : 0;
  }

  private Signal divide() {
    Reg b1Steep = reg("b1_steep", 1);
    Reg b2Steep = reg("b2_steep", 1);
    b1Steep.next(b2Size.shiftRight(1).ge(b1Size));
    b2Steep.next(b1Size.shiftRight(1).ge(b2Size));
    Signal steep = wire("steep", inB2.mux(b2Steep, b1Steep));

    Reg dividing = reg("dividing", 1, 0);
    Reg bitsLeft = reg("bits_left", addressBits(bits + 1));
    Reg lowers = reg("lowers", 1);
    Reg divisor = reg("divisor", bits);
    Reg remainder = reg("remainder", bits);
    // The dividend leaves at the top as the quotient enters at the bottom.
    Reg quotient = reg("quotient", bits);
    Signal trial = wire("trial", concat(remainder, quotient.high(1)));
    Signal reduced = wire("reduced", trial.sub(divisor.zeroExtend(bits + 1)));
    Signal fits = wire("fits", reduced.high(1).not());

    when(
            dividing.not(),
            () -> {
              dividing.next(adapt.and(steep));
              bitsLeft.next(bits);
              lowers.next(inB2);
              divisor.next(inB2.mux(b2Size, b1Size));
              quotient.next(inB2.mux(b1Size, b2Size));
              remainder.next(0);
              when(adapt.and(steep.not()), this::moveByOne);
            })
        .elseWhen(
            bitsLeft.ne(0),
            () -> {
              bitsLeft.next(bitsLeft.sub(1));
              remainder.next(fits.mux(reduced, trial).low(bits));
              quotient.next(concat(quotient, fits).low(bits));
            })
        .otherwise(
            () -> {
              dividing.next(false);
              target.next(lowers.mux(lowered(quotient), raised(quotient)));
            });
    return dividing;
  }

  private void moveByOne() {
    when(inB2.and(target.ne(0)), () -> target.next(target.sub(1)));
    when(inB2.not().and(target.ne(entries)), () -> target.next(target.add(1)));
  }

  private Signal shift() {
    Signal b1Log = log2("b1", b1Size);
    Signal b2Log = log2("b2", b2Size);
    Reg rise = reg("rise", bits);
    Reg fall = reg("fall", bits);
    rise.next(oneHot(b2Log.sub(b1Log).gate(b2Log.gt(b1Log)), bits));
    fall.next(oneHot(b1Log.sub(b2Log).gate(b1Log.gt(b2Log)), bits));
    when(adapt, () -> target.next(inB2.mux(lowered(fall), raised(rise))));
    return FALSE;
  }

  private Signal log2(String name, Signal size) {
    Reg log = reg(name + "_log", addressBits(bits));
    log.next(0);
    for (int i = 1; i < bits; i++) {
      int highest = i;
      when(size.bit(i), () -> log.next(highest));
    }
    unused(size.bit(0));
    return log;
  }

  private Signal raised(Signal delta) {
    Signal sum = wire("raised", target.zeroExtend(bits + 1).add(delta.zeroExtend(bits + 1)));
    return sum.gt(entries).mux(constant(entries, bits), sum.low(bits));
  }

  private Signal lowered(Signal delta) {
    Signal rest = wire("lowered", target.zeroExtend(bits + 1).sub(delta.zeroExtend(bits + 1)));
    return rest.low(bits).gate(rest.high(1).not());
  }
}
