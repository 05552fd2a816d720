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

/** CAR's p. */
final class AdaptiveTarget extends Component {
  /** How the ratio of the sizes is worked out. */
  enum Step {
    /** Exactly: in the same cycle if it is below two, else one cycle per bit and one more. */
    DIVIDE,
    /** From the sizes' highest bits, always in the same cycle. */
    SHIFT
  }

  final Wire adapt = input("adapt", 1).comment("A ghost was hit.");
  final Wire inB2 = input("in_b2", 1).comment("It was in B2, so p falls. Otherwise p rises.");
  final Wire b1Size;
  final Wire b2Size;
  final Signal p;

  final Signal busy;

  private final Step step;
  private final int entries;
  private final int bits;
  private final Reg target;

  AdaptiveTarget(int entries, Step step) {
    super("target");
    header(
        "The target size of T1 (p). A ghost hit moves it by the size of the other ghost list over that of its own, and at least by one.",
        step == Step.DIVIDE
            ? "p is right in the next cycle if that ratio is below two. Otherwise a division takes one more cycle for each bit, and one to apply it."
            : "p is right in the next cycle.",
        "the sizes are steady from two cycles before a hit, and none comes while busy is high.");
    this.step = step;
    this.entries = entries;
    bits = addressBits(entries + 1L);
    b1Size = input("b1_size", bits).comment("|B1|, with the ghost that was hit.");
    b2Size = input("b2_size", bits).comment("|B2|, likewise.");
    target = reg("target", bits, 0).comment("p, from 0 to the size of the cache.");
    busy = output("busy", step == Step.DIVIDE ? divide() : shift()).comment("p is not yet right.");
    p = output("p", target).comment("The target size of T1.");
    assertThat("target_is_in_range", target.le(entries));
  }

  /** The most cycles for which it is {@link #busy}. */
  int divisionCycles() {
    return step == Step.DIVIDE ? bits + 1 : 0;
  }

  private Signal divide() {
    section("Is the step more than one?", "Most often it is not, and there is nothing to divide.");
    Reg b1Steep = reg("b1_steep", 1).comment("|B2| / |B1| is two or more.");
    Reg b2Steep = reg("b2_steep", 1).comment("|B1| / |B2| is two or more.");
    b1Steep.next(b2Size.shiftRight(1).ge(b1Size));
    b2Steep.next(b1Size.shiftRight(1).ge(b2Size));
    Signal steep = wire("steep", inB2.mux(b2Steep, b1Steep));

    section("Division", "A restoring divider finds one bit of the step in each cycle.");
    Reg dividing = reg("dividing", 1, 0).comment("A division is under way.");
    Reg bitsLeft =
        reg("bits_left", addressBits(bits + 1)).comment("The bits that it has yet to find.");
    Reg lowers = reg("lowers", 1).comment("The step is downwards.");
    Reg divisor = reg("divisor", bits).comment("The size of the list that was hit.");
    Reg remainder = reg("remainder", bits).comment("The partial remainder.");

    Reg quotient =
        reg("quotient", bits)
            .comment("The dividend leaves at the top as the quotient enters at the bottom.");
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
              remainder.next(fits.mux(reduced.low(bits), trial.low(bits)));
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
    section(
        "The step", "The ratio is taken as a power of two, from the highest bits of the sizes.");
    Signal b1Log = log2("b1", b1Size);
    Signal b2Log = log2("b2", b2Size);
    Reg rise = reg("rise", bits).comment("The step of a hit in B1.");
    Reg fall = reg("fall", bits).comment("The step of a hit in B2.");
    rise.next(oneHot(b2Log.sub(b1Log).gate(b2Log.gt(b1Log)), bits));
    fall.next(oneHot(b1Log.sub(b2Log).gate(b1Log.gt(b2Log)), bits));
    when(adapt, () -> target.next(inB2.mux(lowered(fall), raised(rise))));
    return FALSE;
  }

  private Signal log2(String name, Signal size) {
    Reg log =
        reg(name + "_log", addressBits(bits)).comment("The highest set bit of " + name + "_size.");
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
