package org.clockhand.rtl.directory;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Counts the ghosts that the head's look-ups have taken for its key, where ghosts are fingerprints.
 * Two can be alike. Then neither counts, so that no decision depends on the order of the cells.
 */
final class GhostMatches {
  /** Of the look-ups before the last. */
  final Reg any;

  final Reg several;
  final Reg lastId;

  /** Just one ghost matched in all look-ups, and its id or else that of the last look-up. */
  final Signal isUnique;

  final Signal id;

  GhostMatches(Component in, LookUpRing ring, Signal isFound, Signal foundId) {
    any = in.reg("earlier_ghost", 1, 0);
    several = in.reg("earlier_ghosts", 1, 0);
    lastId = in.reg("earlier_ghost_id", foundId.width());
    Signal goesOn = ring.triesNext.andNot(ring.headIsStale);
    in.when(
        ring.advance.andNot(ring.midTurn.or(ring.turnEnds)),
        () -> {
          any.next(goesOn.and(any.or(isFound)));
          several.next(goesOn.and(several.or(any.and(isFound))));
          in.when(isFound, () -> lastId.next(foundId));
        });
    isUnique = any.xor(isFound).andNot(several);
    id = any.andNot(isFound).mux(lastId, foundId);
  }
}
