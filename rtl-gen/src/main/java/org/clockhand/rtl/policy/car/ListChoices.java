package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Which lists Compact CAR's next newcomer takes from. It has a section of its own. */
final class ListChoices {
  static final String HEADING = "Which lists the next newcomer takes from";

  /** What the choices are for the present sizes. */
  record Due(Signal dropping, Signal fromB2, Signal fromT2) {}

  final Reg full;
  final Reg t1Full;
  final Reg fromT2;

  final Reg dropping;

  final Reg fromB2;

  final Reg ghostsApart;

  final Due due;

  private final SwapLists tops;
  private final SwapLists ghosts;

  ListChoices(Component in, int entries, SwapLists tops, SwapLists ghosts, Signal p) {
    this.tops = tops;
    this.ghosts = ghosts;
    in.section(
        HEADING,
        "Lines 16, 17 and 21 of the paper's Algorithm 1, worked out before the newcomer comes. The registers are right in the third cycle after a swap.");
    full = in.reg("full", 1, 0).comment("|T1| + |T2| = c, the size of the cache.");
    t1Full = in.reg("t1_full", 1, 0).comment("|T1| = c.");
    fromT2 = in.reg("from_t2", 1, 1).comment("The entry that goes is in T2, not T1.");
    dropping = in.reg("dropping", 1, 0).comment("A ghost must go.");
    fromB2 = in.reg("from_b2", 1, 1).comment("It is in B2, not B1.");
    ghostsApart =
        in.reg("ghosts_apart", 1, 0)
            .comment("The cache is full, but B1 and B2 have a gap between their edges.");

    Signal t1 = tops.firstSize;
    Signal b1 = ghosts.firstSize;
    in.note("L1 is T1 and B1 together.");
    Signal l1Full = in.wire("l1_full", t1.add(b1).eq(entries).and(b1.any()));
    Signal ghostsFull = in.wire("ghosts_full", b1.add(ghosts.secondSize).eq(entries));
    due =
        new Due(
            in.wire("must_drop", l1Full.or(full.and(ghostsFull))),
            l1Full.not(),
            in.wire("t1_is_short", t1.lt(p).or(t1.none())));
    full.next(t1.add(tops.secondSize).eq(entries));
    t1Full.next(t1.eq(entries));
    ghostsApart.next(full.andNot(ghostsFull));
  }

  Signal onlyDrops() {
    return allOf(dropping, ghostsApart, fromB2.ne(fromT2));
  }

  /** While no request is under way. This and the methods below act under the caller's when. */
  void followTheSizes() {
    dropping.next(due.dropping);
    fromB2.next(due.fromB2);
    followTheTarget();
  }

  void followTheTarget() {
    fromT2.next(due.fromT2);
  }

  void afterPromotion() {
    fromT2.next(tops.firstSize.none());
  }

  void forGhostAt(Signal position) {
    dropping.next(true);
    fromB2.next(ghosts.isInSecond(position));
  }

  void forRemovalAt(Signal position) {
    dropping.next(false);
    fromT2.next(tops.isInSecond(position));
  }
}
