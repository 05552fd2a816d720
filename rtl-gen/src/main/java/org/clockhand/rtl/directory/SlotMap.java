package org.clockhand.rtl.directory;

import org.clockhand.model.spec.CoreShape;
import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.unit.Vacancies;

/**
 * The payload slot of each position, where entries move and payloads do not. It is read beside the
 * keys, and a move swaps two of its words.
 */
final class SlotMap {
  final Ram slots;
  final Vacancies free;

  /** Of the request in the check stage, and of the one at the head, if it hits. */
  final Signal atCheck;

  final Reg atHead;

  /** The slot that ends up at the answer's position. */
  final Reg placed;

  SlotMap(Component in, Ids ids, IndexWriter writer, LookUpRing ring, Signal readId) {
    CoreShape shape = ids.shape();
    int bits = shape.positionBits();
    slots =
        in.ram("slots", shape.entries(), bits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);
    free = new Vacancies(in, "free_slots", shape.entries(), shape.removes());
    Signal read = slots.read(ring.advance.or(writer.picks), ids.positionOf(readId));
    atCheck = ring.keptInCheck("check_slot", read);
    atHead = in.reg("head_slot", bits);
    in.when(ring.advance, () -> atHead.next(atCheck));

    Answer held = writer.held;
    Signal fills = in.wire("takes_free_slot", held.admits().andNot(held.evicts()));
    placed = in.reg("placed_slot", bits);
    in.when(writer.settlesVictim, () -> placed.next(fills.mux(free.next, read)));
    Signal places = writer.movesGhost;
    slots.write(
        places.mux(held.admits().or(held.moves()), writer.settlesVictim.and(held.moves())),
        places.mux(held.position(), held.moveTo()),
        places.mux(placed, in.delay("moved_slot", read)));
    free.drive(places.and(fills), places.and(held.evicts()).andNot(held.admits()), placed);
  }
}
