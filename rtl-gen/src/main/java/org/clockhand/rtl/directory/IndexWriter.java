package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/**
 * Carries out one answer of a core, with one write to the tables per cycle.
 *
 * <p>An answer is a chain of displacements. Each step puts the key in hand at an id, by pointing
 * its cell there, and picks up the key that had that id. A step that the answer has no use for
 * idles, and leaves the same key in hand.
 *
 * <ol>
 *   <li>The newcomer enters.
 *   <li>If entries move: the one that it displaced goes to the victim's position.
 *   <li>The victim's cell is freed; or the victim becomes a ghost; or, spared, it goes where no
 *       newcomer came.
 *   <li>If entries move: the ghost that the victim displaced goes to the dropped one's position.
 *   <li>If there are ghosts: the dropped one's cell is freed.
 * </ol>
 */
final class IndexWriter {
  /** For each id, the cell that points at it. */
  final Ram cells;

  /** The answer, from its second step on. */
  final Answer held;

  /** The steps after the first. */
  final Reg underWay;

  final Signal movesEntry;
  final Signal settlesVictim;
  final Signal movesGhost;

  /** The last step of a request's last answer. */
  final Signal finishing;

  /** The key at this id is picked up, and is in hand from the next cycle on. */
  final Wire picks;

  final Wire pickedId;

  /** The cell in hand is pointed at this id. */
  final Wire puts;

  final Wire putId;

  /** The write of a key and its cell at an id. */
  record Recording(Signal writes, Signal id, Signal key, Signal cell) {}

  final Recording recorded;

  /** Whether a cell is written in this cycle. */
  final Signal writes;

  /** Valid while {@link #finishing}. */
  final Signal victimKey;

  private final Component in;
  private final List<Signal> steps = new ArrayList<>();

  private final Wire frees;
  private final Signal table;
  private final Signal way;
  private final Signal bucket;

  /** The head: its key, its free cell, whether it waits for an answer, and whether to be stored. */
  record Newcomer(Signal key, Signal cell, Signal waits, Signal isNew) {}

  IndexWriter(
      Component in, IndexShape index, Ids ids, Stream answers, Ram keys, Newcomer newcomer) {
    this.in = in;
    CoreShape shape = ids.shape();
    cells = in.ram("cells", keys.depth(), newcomer.cell().width(), ReadDuringWrite.UNDEFINED);
    cells.purpose(Storage.INDEX);
    underWay = in.reg("under_way", 1, 0);
    // Only a core that moves entries answers twice, and so may have to wait.
    answers.ready().set(shape.moves() ? underWay.not() : TRUE);
    Answer offered = Answer.on(answers);
    held = Answer.heldIn(in, answers, underWay.not());

    picks = in.wire("picks", 1);
    pickedId = in.wire("picked_id", ids.bits());
    puts = in.wire("puts", 1);
    putId = in.wire("put_id", ids.bits());
    frees = in.wire("frees", 1);
    // The first step repeats with each position that the core considers, so that its verdict, which
    // comes late in the cycle, drives no RAM.
    pick(newcomer.waits(), ids.ofEntry(offered.position()));
    put(newcomer.waits().and(newcomer.isNew()), ids.ofEntry(offered.position()));
    frees.set(false);

    steps.add(answers.fire());
    movesEntry =
        shape.moves()
            ? step("moves_entry", () -> move(held.moves(), ids.ofEntry(held.moveTo())))
            : FALSE;
    settlesVictim = step("settles_victim", () -> settleVictim(ids));
    movesGhost =
        shape.moves()
            ? step("moves_ghost", () -> move(held.ghostMoves(), ids.ofGhost(held.ghostMoveTo())))
            : FALSE;
    if (shape.ghostKeys()) {
      step("drops_ghost", () -> frees.set(held.ghostDrops()));
    }
    Signal lastStep = steps.get(steps.size() - 1);
    underWay.next(answers.fire().or(underWay.andNot(lastStep)));
    finishing =
        shape.moves()
            ? in.delay("finishing", steps.get(steps.size() - 2).and(held.isLast()), 0)
            : lastStep;

    cells.read(picks, pickedId);

    Signal cell = in.wire("cell_in_hand", underWay.mux(cells.data(), newcomer.cell()));
    // With no ghosts only the newcomer is recorded, and it needs no registers.
    recorded =
        shape.ghostKeys()
            ? recordLater(
                underWay.mux(keys.data(), newcomer.key()),
                cell,
                answers.fire().and(offered.admits()))
            : new Recording(
                settlesVictim.and(held.admits()), held.position(), newcomer.key(), newcomer.cell());
    keys.write(recorded.writes(), recorded.id(), recorded.key());
    cells.write(recorded.writes(), recorded.id(), recorded.cell());
    victimKey = shape.ghostKeys() ? keepVictim(keys.data()) : keys.data();

    writes = in.wire("writes_cell", puts.or(frees));
    int bucketBits = addressBits(index.buckets());
    table = cell.high(1);
    way = cell.slice(cell.width() - 2, bucketBits);
    bucket = cell.low(bucketBits);
  }

  /** Adds a step, a cycle after the last. */
  private Signal step(String name, Runnable actions) {
    Signal now = in.delay(name, steps.get(steps.size() - 1), 0);
    in.when(now, actions);
    steps.add(now);
    return now;
  }

  private void pick(Signal condition, Signal id) {
    picks.set(condition);
    pickedId.set(id);
  }

  private void put(Signal condition, Signal id) {
    puts.set(condition);
    putId.set(id);
  }

  private void move(Signal condition, Signal id) {
    put(condition, id);
    pick(condition, id);
  }

  private void settleVictim(Ids ids) {
    frees.set(held.evicts().andNot(held.ghostKeeps()));
    if (ids.shape().ghostKeys()) {
      Signal ghost = ids.ofGhost(held.ghostPosition());
      Signal isSpared = held.moves().andNot(held.evicts());
      put(held.ghostKeeps().or(isSpared), isSpared.mux(ids.ofEntry(held.position()), ghost));
      pick(TRUE, ghost);
    }
  }

  /** A key is written at its id a cycle after the one that it displaces was read there. */
  private Recording recordLater(Signal key, Signal cell, Signal admits) {
    return new Recording(
        in.delay("records", underWay.mux(puts, admits), 0),
        in.delay("recorded_id", putId),
        in.delay("recorded_key", key),
        in.delay("recorded_cell", cell));
  }

  private Signal keepVictim(Signal key) {
    Reg victim = in.reg("victim_key", key.width());
    in.when(settlesVictim, () -> victim.next(key));
    return victim;
  }

  /** For proofs: one step at a time, and nothing is left over when none is under way. */
  Signal stepsAreInOrder() {
    Signal later = fromBits(steps.subList(1, steps.size()));
    Signal ends = steps.get(steps.size() - 1).and(held.isLast());
    return allOf(
        countOnes(later).le(1),
        underWay.eq(later.any()),
        recorded.writes().implies(underWay),
        finishing.eq(ends));
  }

  /** Whether this cycle's write is to one of a request's buckets. */
  Signal spoils(RingStage stage) {
    return writes.and(
        table.mux(bucket.eq(stage.buckets().get(1)), bucket.eq(stage.buckets().get(0))));
  }

  /** Drives a table's write port; while {@code clearing}, all cells of a bucket are freed. */
  void drive(IndexTable target, int number, Signal clearing, Signal clearBucket) {
    int ways = target.writeWays.width();
    Signal chosen = oneHot(way, ways).gate(writes.and(table.eq(number)));
    target.writeWays.set(chosen.or(clearing.repeat(ways)));
    target.writeBucket.set(clearing.mux(clearBucket, bucket));
    target.writeUsed.set(underWay.or(clearing).not());
    target.writeId.set(putId);
    target.keepTag.set(underWay.andNot(frees));
  }
}
