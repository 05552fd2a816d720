package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The sizes of CAR's four lists, wide enough to add up, for a cache of c entries. */
record ListSizes(int c, Signal t1, Signal t2, Signal b1, Signal b2) {
  ListSizes {
    int bits = addressBits(c + 1L) + 2;
    t1 = t1.resize(bits);
    t2 = t2.resize(bits);
    b1 = b1.resize(bits);
    b2 = b2.resize(bits);
  }

  Signal residents() {
    return t1.add(t2);
  }

  Signal ghosts() {
    return b1.add(b2);
  }

  /** |T1| + |B1|. */
  Signal recent() {
    return t1.add(b1);
  }

  Signal areInBounds() {
    return allOf(
        List.of(
            residents().le(c),
            recent().le(c),
            ghosts().le(c),
            residents().lt(c).implies(ghosts().none())));
  }

  /** A bit for each of the first {@code count} numbers below c. */
  Signal first(Signal count) {
    return ones(c).shiftLeft(count).not();
  }

  /** The register is unsigned, so a step below 0 could also show as a jump the wrong way. */
  void claimTargetBounds(Claims claims, Probe target) {
    Signal p = target.reg("target");
    Signal before = claims.in.delay("last_p", p, 0);
    Reg lowering = claims.in.reg("last_ghost_was_in_b2", 1, 0);
    claims.in.when(target.wire("adapt"), () -> lowering.next(target.wire("in_b2")));
    claims.policy("target_bounds", p.le(c), lowering.mux(p.le(before), p.ge(before)));
  }
}
