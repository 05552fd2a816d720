package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** All that the key index needs of a policy's decisions. */
final class ReplacerContract {
  private ReplacerContract() {}

  /** A real slot: an unused one, or any once all are in use. */
  static Signal isFit(IndexState index, Signal slot, Signal evicts) {
    return slot.lt(index.entries)
        .and(evicts.mux(index.liveSlots().all(), index.liveSlots().bit(slot).not()));
  }

  static void claim(Claims claims, IndexState index) {
    Probe probe = index.probe;
    Signal grant = probe.wire("grant");
    Signal slot = probe.wire("grant_slot");
    Signal evicts = probe.wire("grant_evicts");
    claims.contract(
        "grants_a_fit_slot", grant.implies(probe.wire("claim").and(isFit(index, slot, evicts))));
    if (index.withGhosts) {
      Signal keeps = probe.wire("keep_ghost");
      Signal drops = probe.wire("drop_ghost");
      Signal number = probe.wire("ghost_number");
      Signal ghostIsLive = index.liveGhosts().bit(number);
      Signal isRevived = drops.and(number.eq(probe.wire("head_number")));
      Signal isSound =
          allOf(
              List.of(
                  keeps.implies(probe.reg("claim_evicts").and(number.lt(index.entries))),
                  keeps.or(drops).implies(drops.eq(ghostIsLive)),
                  probe.wire("head_ghost").implies(isRevived)));
      claims.contract("numbers_ghosts_soundly", probe.reg("replacing").implies(isSound));
    }
  }
}
