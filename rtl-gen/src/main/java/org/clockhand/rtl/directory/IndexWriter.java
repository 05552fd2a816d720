package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.unit.Vacancies;

/**
 * Carries out the answers of a core. The steps count from the cycle in which one is taken.
 *
 * <ol start="0">
 *   <li>The victim is picked from its shelf, and so is the ghost that is dropped.
 *   <li>The newcomer's cell is written. The entry and the ghost at the edges are picked.
 *   <li>The victim's cell is freed, or pointed at its new id. The dropped ghost's is freed.
 *   <li>Those from the edges go into the holes.
 * </ol>
 *
 * <p>Without ghosts an answer can be taken in every cycle, and with them in every third.
 */
final class IndexWriter {
  /** The request that leaves the head in this cycle to store or remove, and a store's key. */
  record Newcomer(Signal leaves, Signal name, Signal fingerprint, Signal cell) {}

  /** The cycle is a step. In any other, the whole index stands still. */
  final Signal runs;

  /** The coming step has two writes to one column, so one of them gets a cycle before it. */
  final Reg collides;

  /** A request has left the head, and its last answer has yet to be taken. */
  final Reg pending;

  /** The look-ups must stand still; or at least, no further answer can be taken. */
  final Signal holdsLookUps;

  final Signal isBusy;

  final Reg firstStep;
  final Reg secondStep;
  final Answer offered;
  final Answer held;
  final Reg newName;
  final Reg newFingerprint;
  final Reg newCell;

  /** In the first step: the newcomer enters. */
  final Signal places;

  /** Its payload slot; or where an entry is picked, that entry's. */
  final Signal newSlot;

  /** The write of the newcomer's cell, or of a ghost's. */
  final Signal firstPortWrites;

  final Signal firstPortCell;

  final Carrier entry;
  final Optional<Carrier> ghost;

  /** Where entries move and payloads do not: the free slots, and that of the carried entry. */
  record Slots(Vacancies free, Reg carried) {}

  final Optional<Slots> slots;

  private final Component in;
  private final IndexShape index;
  private final Ids ids;
  private final Signal taken;

  IndexWriter(
      Component in, Shelves shelves, Stream answers, Newcomer newcomer, Signal pause, Signal peek) {
    this.in = in;
    index = shelves.names.shape();
    ids = shelves.ids;
    boolean hasGhosts = shelves.ghosts.isPresent();
    collides = in.reg("collides", 1, 0);
    runs = in.wire("runs", pause.or(collides).not());

    pending = in.reg("pending", 1, 0);
    firstStep = in.reg("first_step", 1, 0);
    secondStep = in.reg("second_step", 1, 0);
    isBusy = hasGhosts ? in.wire("writer_is_busy", firstStep.or(secondStep)) : FALSE;
    holdsLookUps = hasGhosts ? pending.or(firstStep) : pending;

    answers.ready().set(runs.andNot(isBusy));
    taken = in.wire("takes_answer", answers.fire());
    offered = Answer.on(answers);
    held = Answer.heldIn(in, answers, answers.ready());
    pending.next(pending.or(newcomer.leaves).andNot(taken.and(offered.isLast())));
    in.when(
        runs,
        () -> {
          firstStep.next(taken);
          secondStep.next(firstStep);
        });
    newName = in.reg("new_name", newcomer.name.width());
    newFingerprint = in.reg("new_fingerprint", index.fingerprintBits());
    newCell = in.reg("new_cell", newcomer.cell.width());
    in.when(
        answers.ready().andNot(pending),
        () -> {
          newName.next(newcomer.name);
          newFingerprint.next(newcomer.fingerprint);
          newCell.next(newcomer.cell);
        });
    places = in.wire("places", firstStep.and(held.admits()));

    entry = carryEntries(shelves.entries, hasGhosts, peek);
    ghost = shelves.ghosts.map(this::carryGhosts);
    firstPortWrites = places.or(ghost.map(Carrier::holds).orElse(FALSE));
    firstPortCell =
        ghost
            .map(it -> in.wire("first_port_cell", it.holds().mux(it.cell(), newCell)))
            .orElse(newCell);
    slots = shelves.entries.slots.map(field -> handOutSlots(field.picked()));
    newSlot =
        slots
            .map(pool -> held.evicts().or(held.moves()).mux(pickedSlot(), pool.free.next))
            .orElse(held.position());
    slots.ifPresent(pool -> in.when(runs, () -> pool.carried.next(newSlot)));
    shelveEntries(hasGhosts);
    ghost.ifPresent(carrier -> shelveGhosts(carrier, shelves.names));

    Signal beside = ghost.map(Carrier::loads).orElse(taken.and(offered.admits()));
    Signal besideCell = ghost.map(carrier -> carrier.shelf().pickedCell).orElse(newcomer.cell);
    Signal sameColumn = columnOf(entry.shelf().pickedCell).eq(columnOf(besideCell));
    in.when(pause.not(), () -> collides.next(allOf(runs, entry.loads(), beside, sameColumn)));
  }

  private Signal pickedSlot() {
    return entry.shelf().slots.orElseThrow().picked();
  }

  private Signal columnOf(Signal cell) {
    return Cell.of(index, cell).column();
  }

  private Carrier carryEntries(Shelf shelf, boolean hasGhosts, Signal peek) {
    Signal picksEdge = firstStep.and(held.moves());
    shelf.pick.set(
        anyOf(taken.and(offered.evicts().or(offered.moves())), runs.and(picksEdge), peek));
    shelf.pickAt.set(picksEdge.mux(held.position(), offered.hole()));
    Signal loads = firstStep.and(held.evicts().or(held.moves())).or(secondStep.and(held.moves()));
    Signal victimId =
        held.ghostKeeps().mux(ids.ofGhost(held.ghostPosition()), ids.ofEntry(held.position()));
    var fate =
        hasGhosts
            ? new Carrier.Fate(
                firstStep.and(held.evicts()).andNot(held.ghostKeeps()),
                firstStep.mux(victimId, ids.ofEntry(held.moveTo())))
            : new Carrier.Fate(TRUE, zeros(ids.bits()));
    return Carrier.of(in, "entry", runs, shelf, in.wire("entry_loads", loads), fate, hasGhosts);
  }

  private Carrier carryGhosts(Shelf shelf) {
    Signal picksEdge = firstStep.and(held.ghostMoves());
    shelf.pick.set(taken.and(offered.ghostDrops()).or(runs.and(picksEdge)));
    shelf.pickAt.set(picksEdge.mux(held.ghostPosition(), offered.ghostHole()));
    Signal loads = firstStep.and(held.ghostDrops()).or(secondStep.and(held.ghostMoves()));
    boolean moves = ids.shape().moves();
    var fate = new Carrier.Fate(moves ? firstStep : TRUE, ids.ofGhost(held.ghostMoveTo()));
    return Carrier.of(in, "ghost", runs, shelf, in.wire("ghost_loads", loads), fate, moves);
  }

  private Slots handOutSlots(Signal victimSlot) {
    CoreShape shape = ids.shape();
    var free = new Vacancies(in, "free_slots", shape.entries(), shape.removes());
    Signal now = runs.and(firstStep);
    free.drive(
        now.and(held.admits()).andNot(held.evicts()),
        now.and(held.evicts()).andNot(held.admits()),
        victimSlot);
    return new Slots(free, in.reg("entry_slot", shape.positionBits()));
  }

  /** Among ghosts the newcomer waits a step, as the key that it replaces may yet be picked. */
  private void shelveEntries(boolean hasGhosts) {
    Shelf shelf = entry.shelf();
    Signal isNew = in.wire("shelves_newcomer", hasGhosts ? secondStep.and(held.admits()) : places);
    Signal id = entry.fate().id();
    Signal moves = ids.shape().moves() ? entry.delivers().andNot(ids.isGhost(id)) : FALSE;
    shelf.write.set(runs.and(isNew.or(moves)));
    shelf.writeAt.set(moves.mux(ids.positionOf(id), held.position()));
    shelf.names.written().set(moves.mux(entry.name(), newName));
    shelf.writtenCell.set(moves.mux(entry.cell(), newCell));
    shelf.slots.ifPresent(field -> field.written().set(slots.orElseThrow().carried));
  }

  private void shelveGhosts(Carrier carrier, Names names) {
    Shelf shelf = carrier.shelf();
    Signal moves = carrier.delivers();
    shelf.write.set(runs.and(moves.or(secondStep.and(held.ghostKeeps()))));
    shelf.writeAt.set(moves.mux(ids.positionOf(carrier.fate().id()), held.ghostPosition()));
    shelf.names.written().set(moves.mux(carrier.name(), names.ofGhost(entry.name())));
    shelf.writtenCell.set(moves.mux(carrier.cell(), entry.cell()));
  }

  /** The first port serves the newcomer and the ghosts, and the second the entries that move. */
  void drive(IndexTables tables, Signal clearing, Signal clearBucket) {
    Signal byGhost = ghost.map(Carrier::holds).orElse(FALSE);
    Signal newId = ids.ofEntry(held.position());
    tables.first.valid().set(runs.and(firstPortWrites));
    tables.first.cell().set(firstPortCell);
    tables.first.redirects().set(ghost.map(Carrier::delivers).orElse(FALSE));
    tables.first.id().set(ghost.map(it -> byGhost.mux(it.fate().id(), newId)).orElse(newId));
    tables.newFingerprint.set(newFingerprint.gate(byGhost.not()));

    Cell carried = Cell.of(index, entry.cell());
    // It repeats while the index stands still, so in a collision it is done a cycle early.
    tables.second.valid().set(entry.holds());
    tables.second.cell().set(concat(carried.column(), clearing.mux(clearBucket, carried.bucket())));
    tables.second.redirects().set(entry.delivers());
    tables.second.id().set(entry.fate().id());
    tables.clear.set(clearing);
  }

  /** The entry whose cell is written in the next step lies in the lower half of the ways. */
  Signal liftsFromLowWay() {
    return entry.loads().andNot(entry.shelf().pickedCell.high(1));
  }

  /** Whether this step writes to one of a request's buckets. */
  Signal spoils(RingStage stage) {
    return firstPortWrites
        .and(Cell.of(index, firstPortCell).isIn(stage.buckets()))
        .or(entry.holds().and(Cell.of(index, entry.cell()).isIn(stage.buckets())));
  }

  /** Whether the key at an id is leaving it, and its cell will learn that after the next cycle. */
  Signal vacates(Signal id) {
    if (ghost.isEmpty()) {
      return firstStep.and(id.eq(held.position())).or(taken.and(id.eq(offered.position())));
    }
    return isBusy.and(
        anyOf(
            held.evicts().or(held.moves()).and(id.eq(ids.ofEntry(held.position()))),
            held.moves().and(id.eq(ids.ofEntry(held.moveTo()))),
            held.ghostDrops().and(id.eq(ids.ofGhost(held.ghostPosition()))),
            held.ghostMoves().and(id.eq(ids.ofGhost(held.ghostMoveTo())))));
  }
}
