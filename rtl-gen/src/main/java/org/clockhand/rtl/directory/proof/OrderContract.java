package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** All that the key index needs of the answers that it is given. */
final class OrderContract {
  private OrderContract() {}

  static void claim(Claims claims, IndexState index) {
    KeyIndex hardware = index.hardware;
    IndexWriter writer = index.writer;
    AnswerSignals answer = writer.offered;
    Signal taken = hardware.orders.fire();
    Signal live = index.liveEntries;
    Signal position = answer.position();
    Signal asked = hardware.ids.positionOf(index.ofAnswered(IndexState.Asked::id));
    // A newcomer gets a free position, or once all are in use a victim's.
    Signal entersFitly =
        position.lt(live.width()).and(answer.evicts().mux(live.all(), live.bit(position).not()));
    Signal stores = answer.admits().mux(entersFitly, answer.evicts().not());
    Signal removes = allOf(answer.evicts(), answer.hole().eq(asked), answer.admits().not());
    Signal isAwaited = writer.pending.or(index.serves.and(hardware.verdict.mustChange));
    claims.contract(
        "gives_a_fit_position",
        taken.implies(
            isAwaited.and(index.ofAnswered(IndexState.Asked::isHit).mux(removes, stores))),
        taken.and(answer.moves()).implies(arePair(live, position, answer.moveTo())),
        hardware.ids.shape().moves() ? TRUE : index.begun.not(),
        hardware.peek.implies(index.rests().andNot(index.ring.advance)));
    if (hardware.ids.shape().ghostKeys()) {
      Signal ghost = answer.ghostPosition();
      Signal drops = answer.ghostDrops();
      Signal dropped = answer.ghostHole();
      Signal revives = index.ofAnswered(IndexState.Asked::isGhost).andNot(index.begun);
      Signal isSound =
          allOf(
              answer
                  .ghostKeeps()
                  .implies(answer.evicts().and(answer.admits()).and(ghost.lt(live.width()))),
              answer.ghostKeeps().or(drops).implies(drops.eq(index.liveGhosts.bit(ghost))),
              answer.ghostMoves().implies(drops.and(arePair(index.liveGhosts, ghost, dropped))),
              revives.implies(drops.and(dropped.eq(asked))));
      claims.contract("places_ghosts_soundly", taken.implies(isSound));
    }
  }

  private static Signal arePair(Signal live, Signal one, Signal other) {
    return allOf(one.ne(other), live.bit(one), live.bit(other));
  }
}
