package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.formal.Claims;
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

  /** The paper's bounds on |T1| + |B1| and |B1| + |B2|. */
  static Signal ghostsFit(int c, Signal t1, Signal b1, Signal b2) {
    var sizes = new ListSizes(c, t1, FALSE, b1, b2);
    return sizes.recent().le(c).and(sizes.ghosts().le(c));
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

  /** Only a removal leaves ghosts beside a cache that is not full. */
  Signal areInBounds(boolean removes) {
    Signal ghostsWait = removes ? TRUE : residents().lt(c).implies(ghosts().none());
    return allOf(residents().le(c), ghostsFit(c, t1, b1, b2), ghostsWait);
  }

  /**
   * A ghost hit is too many cycles off for a blind search, so the prover is told the way: fill the
   * cache, use key 0, evict key 1 with a new key, and ask for it again.
   */
  void coverGhostHit(CoreClaims.Context context) {
    List<Integer> keys =
        IntStream.concat(IntStream.range(0, c), IntStream.of(0, c, 1)).boxed().toList();
    context.coverGhostHit(context.ports().followsScript(context.claims().in, keys));
  }

  /** The register is unsigned, so a step below 0 could also show as a jump the wrong way. */
  void claimTargetBounds(Claims claims, AdaptiveTarget target) {
    Signal p = target.p;
    Signal before = claims.in.delay("last_p", p, 0);
    Reg lowering = claims.in.reg("last_ghost_was_in_b2", 1, 0);
    claims.in.when(target.adapt, () -> lowering.next(target.inB2));
    claims.policy("target_bounds", p.le(c), lowering.mux(p.le(before), p.ge(before)));
  }
}
