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
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.unit.Vacancies;

/**
 * Carries out the answers of a core, in steps that count from the cycle in which one is taken.
 *
 * <ul>
 *   <li>Cycle 0: the victim's key is read, and the dropped ghost.
 *   <li>Cycle 1: the newcomer's cell is written, and the response is made. The entry and the ghost
 *       at the lists' edges are read.
 *   <li>Cycle 2: the victim's cell is freed or becomes a ghost's, and the dropped ghost's is freed.
 *   <li>Cycle 3: those from the edges go into the holes.
 * </ul>
 *
 * <p>Without ghost keys, a new answer can begin in every cycle. With them it can in every third,
 * and a hit can pass after two.
 */
public final class IndexWriter {
  /** The request that leaves the head in this cycle to store or remove, and a store's key. */
  record Newcomer(Signal leaves, Signal name, Signal fingerprint, Signal cell) {}

  /** Whether each port of the tables writes, and which cell. */
  record Writes(Signal byFirst, Cell first, Signal bySecond, Cell second) {
    Signal spoil(Component in, String name, RingStage stage) {
      Signal firstIsIn = in.wire("first_cell_in_" + name, first.isIn(stage.buckets()));
      Signal secondIsIn = in.wire("second_cell_in_" + name, second.isIn(stage.buckets()));
      return in.wire("spoils_" + name, byFirst.and(firstIsIn).or(bySecond.and(secondIsIn)))
          .comment("A port writes to one of that request's buckets.");
    }
  }

  final Signal runs;

  public final Reg collides;

  public final Reg pending;

  /** The look-ups must stand still; or at least, no further answer can be taken. */
  final Signal holdsLookUps;

  public final Signal isBusy;

  public final Reg firstStep;
  public final Reg secondStep;
  public final AnswerSignals offered;
  public final AnswerSignals held;
  public final Reg newName;
  public final Reg newFingerprint;
  public final Reg newCell;

  public final Signal places;

  /** Its payload slot; or where an entry is picked, that entry's. */
  public final Signal newSlot;

  /** The write of the newcomer's cell, or of a ghost's. */
  public final Signal firstPortWrites;

  public final Signal firstPortCell;

  public final MovingKey entry;
  public final Optional<MovingKey> ghost;

  /** Where entries move and payloads do not: the free slots, and that of the carried entry. */
  public record Slots(Vacancies free, Reg carried) {}

  public final Optional<Slots> slots;

  private final Component in;
  private final IndexShape index;
  private final Ids ids;
  private final Signal taken;

  IndexWriter(
      Component in,
      KeyRams keyRams,
      StreamOf<CoreAnswer> answers,
      Newcomer newcomer,
      Signal pause,
      Signal peek) {
    this.in = in;
    index = keyRams.names.shape();
    ids = keyRams.ids;
    boolean hasGhosts = keyRams.ghosts.isPresent();
    in.section("Take an answer", steps(hasGhosts));
    collides =
        in.reg("collides", 1, 0)
            .comment("The coming step has two writes to one column, so one gets this cycle.");
    runs =
        in.wire("runs", pause.or(collides).not())
            .comment("The cycle is a step. In any other, the whole index stands still.");

    pending =
        in.reg("pending", 1, 0)
            .comment("A request has left the head, and its last answer has yet to be taken.");
    firstStep = in.reg("first_step", 1, 0).comment("An answer was taken one step ago.");
    secondStep = in.reg("second_step", 1, 0).comment("An answer was taken two steps ago.");
    isBusy =
        hasGhosts
            ? in.wire("writer_is_busy", firstStep.or(secondStep))
                .comment("No further answer can be taken.")
            : FALSE;
    holdsLookUps = hasGhosts ? pending.or(firstStep) : pending;

    answers.ready().set(runs.andNot(isBusy));
    taken = in.wire("takes_answer", answers.fire());
    offered = AnswerSignals.on(answers);
    held = AnswerSignals.heldIn(in, answers, answers.ready());
    pending.next(pending.or(newcomer.leaves).andNot(taken.and(offered.isLast())));
    in.when(
        runs,
        () -> {
          firstStep.next(taken);
          secondStep.next(firstStep);
        });
    in.note("The newcomer is kept from when it leaves the head until it is written.");
    newName = in.reg("new_name", newcomer.name.width()).comment("The newcomer's name.");
    newFingerprint =
        in.reg("new_fingerprint", index.fingerprintBits()).comment("The newcomer's fingerprint.");
    newCell =
        in.reg("new_cell", newcomer.cell.width()).comment("The cell that the newcomer takes.");
    in.when(
        answers.ready().andNot(pending),
        () -> {
          newName.next(newcomer.name);
          newFingerprint.next(newcomer.fingerprint);
          newCell.next(newcomer.cell);
        });
    places =
        in.wire("places", firstStep.and(held.admits()))
            .comment("The newcomer's cell is written in this step.");

    entry = carryEntries(keyRams.entries, hasGhosts, peek);
    ghost = keyRams.ghosts.map(this::carryGhosts);

    slots = keyRams.entries.slots.map(field -> handOutSlots(field.picked()));
    newSlot =
        slots
            .map(
                pool ->
                    in.wire(
                            "new_slot",
                            held.evicts().or(held.moves()).mux(pickedSlot(), pool.free.next))
                        .comment("The slot of the entry that was picked, or else a free one."))
            .orElse(held.position());
    slots.ifPresent(pool -> in.when(runs, () -> pool.carried.next(newSlot)));
    in.section(
        "Write the key RAMs",
        "A key that enters or moves is written at its new position, with the number of its cell.");
    writeEntries(hasGhosts);
    ghost.ifPresent(moving -> writeGhosts(moving, keyRams.names));

    in.section(
        "Write the cells",
        hasGhosts
            ? "The tables' first port serves the newcomer and the ghosts, and the second the entries that leave or move."
            : "The tables' first port writes the newcomer's cell, and the second frees the victim's.");
    firstPortWrites =
        ghost.map(it -> in.wire("first_port_writes", places.or(it.holds()))).orElse(places);
    firstPortCell =
        ghost
            .map(it -> in.wire("first_port_cell", it.holds().mux(it.cell(), newCell)))
            .orElse(newCell);
    Signal beside = ghost.map(MovingKey::loads).orElse(taken.and(offered.admits()));
    Signal besideCell = ghost.map(moving -> moving.keyRam().pickedCell).orElse(newcomer.cell);
    Signal sameColumn =
        in.wire("same_column", columnOf(entry.keyRam().pickedCell).eq(columnOf(besideCell)))
            .comment("The cells that the ports may write next lie in one RAM.");
    in.note(
        "The second port repeats its write while the index stands still, so in a collision it is done a cycle early.");
    in.when(pause.not(), () -> collides.next(allOf(runs, entry.loads(), beside, sameColumn)));
  }

  private static String steps(boolean hasGhosts) {
    return hasGhosts
        ? "An answer can be taken in every third step. In that step the victim and the dropped ghost are picked from their key RAMs. In the first step after it, the newcomer's cell is written, and any entry or ghost that moves is picked. In the second, the victim's cell is freed or pointed at its new id, and the dropped ghost's is freed. In the third, those that move go into the holes."
        : "An answer can be taken in every step. In that step the victim is picked from its key RAM. In the first step after it, the newcomer is written. In the second, the victim's cell is freed.";
  }

  private Signal pickedSlot() {
    return entry.keyRam().slots.orElseThrow().picked();
  }

  private Signal columnOf(Signal cell) {
    return Cell.of(index, cell).column();
  }

  private MovingKey carryEntries(KeyRam keyRam, boolean hasGhosts, Signal peek) {
    in.section(
        "Carry an entry",
        "An entry that was picked from its key RAM is held for the step in which its cell is written.");
    Signal picksEdge = firstStep.and(held.moves());
    keyRam.pick.set(
        anyOf(taken.and(offered.evicts().or(offered.moves())), runs.and(picksEdge), peek));
    keyRam.pickAt.set(picksEdge.mux(held.position(), offered.hole()));
    Signal loads = firstStep.and(held.evicts().or(held.moves())).or(secondStep.and(held.moves()));
    Signal victimId =
        held.ghostKeeps().mux(ids.ofGhost(held.ghostPosition()), ids.ofEntry(held.position()));
    var fate =
        hasGhosts
            ? new MovingKey.Fate(
                firstStep.and(held.evicts()).andNot(held.ghostKeeps()),
                firstStep.mux(victimId, ids.ofEntry(held.moveTo())))
            : new MovingKey.Fate(TRUE, zeros(ids.bits()));
    return MovingKey.of(
        in,
        "entry",
        runs,
        keyRam,
        in.wire("entry_loads", loads).comment("An entry is read from its key RAM."),
        fate,
        hasGhosts);
  }

  private MovingKey carryGhosts(KeyRam keyRam) {
    in.section("Carry a ghost", "The same, of a ghost that is dropped or moves.");
    Signal picksEdge = firstStep.and(held.ghostMoves());
    keyRam.pick.set(taken.and(offered.ghostDrops()).or(runs.and(picksEdge)));
    keyRam.pickAt.set(picksEdge.mux(held.ghostPosition(), offered.ghostHole()));
    Signal loads = firstStep.and(held.ghostDrops()).or(secondStep.and(held.ghostMoves()));
    boolean moves = ids.shape().moves();
    var fate = new MovingKey.Fate(moves ? firstStep : TRUE, ids.ofGhost(held.ghostMoveTo()));
    return MovingKey.of(
        in,
        "ghost",
        runs,
        keyRam,
        in.wire("ghost_loads", loads).comment("A ghost is read from its key RAM."),
        fate,
        moves);
  }

  private Slots handOutSlots(Signal victimSlot) {
    in.section(
        "Hand out payload slots",
        "Payloads do not move with their keys, so each entry carries its slot. A newcomer gets its victim's, or a free one.");
    CoreShape shape = ids.shape();
    var free = new Vacancies(in, "free_slots", shape.entries(), shape.removes());
    Signal now = runs.and(firstStep);
    free.drive(
        in.wire("takes_slot", now.and(held.admits()).andNot(held.evicts())),
        in.wire("frees_slot", now.and(held.evicts()).andNot(held.admits())),
        victimSlot);
    return new Slots(
        free,
        in.reg("entry_slot", shape.positionBits())
            .comment("The slot of the carried entry, or of the newcomer."));
  }

  private void writeEntries(boolean hasGhosts) {
    KeyRam keyRam = entry.keyRam();
    if (hasGhosts) {
      in.note("The newcomer waits a step, as the key that it replaces may yet be picked.");
    }
    Signal isNew = in.wire("writes_newcomer", hasGhosts ? secondStep.and(held.admits()) : places);
    Signal id = entry.fate().id();
    Signal moves =
        ids.shape().moves()
            ? in.wire("writes_moved_entry", entry.delivers().andNot(ids.isGhost(id)))
            : FALSE;
    keyRam.write.set(runs.and(isNew.or(moves)));
    keyRam.writeAt.set(moves.mux(ids.positionOf(id), held.position()));
    keyRam.names.written().set(moves.mux(entry.name(), newName));
    keyRam.writtenCell.set(moves.mux(entry.cell(), newCell));
    keyRam.slots.ifPresent(field -> field.written().set(slots.orElseThrow().carried));
  }

  private void writeGhosts(MovingKey moving, KeyNames names) {
    KeyRam keyRam = moving.keyRam();
    Signal moves = in.wire("writes_moved_ghost", moving.delivers());
    keyRam.write.set(runs.and(moves.or(secondStep.and(held.ghostKeeps()))));
    keyRam.writeAt.set(moves.mux(ids.positionOf(moving.fate().id()), held.ghostPosition()));
    keyRam
        .names
        .written()
        .set(moves.mux(moving.name(), names.ofGhost(entry.name()).named("victim_ghost_name")));
    keyRam.writtenCell.set(moves.mux(moving.cell(), entry.cell()));
  }

  void drive(IndexTables tables, Signal clearing, Signal clearBucket) {
    Signal byGhost = ghost.map(MovingKey::holds).orElse(FALSE);
    Signal newId = ids.ofEntry(held.position());
    tables.first.valid().set(runs.and(firstPortWrites));
    tables.first.cell().set(firstPortCell);
    tables.first.redirects().set(ghost.map(MovingKey::delivers).orElse(FALSE));
    tables.first.id().set(ghost.map(it -> byGhost.mux(it.fate().id(), newId)).orElse(newId));
    tables.newFingerprint.set(newFingerprint.gate(byGhost.not()));

    Cell carried = Cell.of(index, entry.cell());

    tables.second.valid().set(entry.holds());
    tables.second.cell().set(concat(carried.column(), clearing.mux(clearBucket, carried.bucket())));
    tables.second.redirects().set(entry.delivers());
    tables.second.id().set(entry.fate().id());
    tables.clear.set(clearing);
  }

  /** The entry whose cell is written in the next step lies in the lower half of the ways. */
  Signal liftsFromLowWay() {
    return entry.loads().andNot(entry.keyRam().pickedCell.high(1));
  }

  /** The writes of this step, with a wire for each part of their cells. */
  Writes writes() {
    return new Writes(
        firstPortWrites,
        Cell.of(index, firstPortCell).declared(in, "first_port"),
        entry.holds(),
        Cell.of(index, entry.cell()).declared(in, "second_port"));
  }

  /** Whether the key at an id is leaving it, and its cell will learn that after the next cycle. */
  public Signal vacates(Signal id) {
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
