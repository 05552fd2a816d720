package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.formal.Request;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * The key index as the lemmas see it. Those about look-ups and responses speak of the cycles in
 * which it {@link #rests}, and their induction steps over the writes of an answer.
 */
public final class IndexState {
  /** One cell of a table. */
  record Cell(Signal used, Signal fingerprint, Signal id) {
    static Cell of(Signal tag, Signal id) {
      return new Cell(tag.high(1), tag.low(IndexShape.FINGERPRINT_BITS), id);
    }
  }

  /** A bit for each id in use, going by the answers taken. The hardware has no need of it. */
  public final Signal live;

  /** An answer for the head has been taken. */
  public final Reg begun;

  /** The head has begun to change the index, or to wait for that. */
  public final Reg claimed;

  /** Whether the head's look-up is done. */
  public final Signal headKnown;

  final KeyIndex hardware;
  final LookUpRing ring;
  final IndexShape shape;
  final int ids;
  final Reg liveEntries;
  final Signal liveGhosts;
  final Signal rests;
  final Holders holders;

  private final Map<Integer, Cell> cells = new HashMap<>();

  IndexState(Component in, KeyIndex hardware) {
    this.hardware = hardware;
    ring = hardware.ring;
    shape = hardware.shape;
    ids = hardware.keys.depth();
    rests = hardware.writer.underWay.not();
    headKnown = hardware.mustAnswer.or(hardware.mustChange);
    holders = new Holders(in, hardware);
    Signal taken = hardware.orders.fire();
    claimed = in.reg("claimed", 1, 0);
    claimed.next(claimed.or(hardware.awaitsOrder).andNot(hardware.changed));
    begun = in.reg("begun", 1, 0);
    begun.next(begun.or(taken).andNot(hardware.changed));

    CoreShape core = hardware.ids.shape();
    Answer answer = Answer.on(hardware.orders);
    liveEntries = in.reg("live_entries", core.entries(), 0);
    follow(liveEntries, answer.position(), taken.and(answer.evicts()), taken.and(answer.admits()));
    Reg ghosts = in.reg("live_ghosts", core.entries(), 0);
    follow(
        ghosts,
        answer.ghostPosition(),
        taken.and(answer.ghostDrops()),
        taken.and(answer.ghostKeeps()));
    liveGhosts = ghosts;
    live =
        core.ghostKeys()
            ? fromBits(
                IntStream.range(0, ids)
                    .mapToObj(id -> (id % 2 == 0 ? liveEntries : ghosts).bit(id / 2))
                    .toList())
            : liveEntries;
  }

  private static void follow(Reg inUse, Signal position, Signal leaves, Signal enters) {
    Signal bit = oneHot(position, inUse.width());
    inUse.next(inUse.andNot(bit.gate(leaves)).or(bit.gate(enters)));
  }

  /** Enough to step over the writes of one answer. */
  public static int inductionDepth(CoreShape core) {
    return core.moves() ? 5 : 3;
  }

  /** The request at the head. */
  public Request head() {
    return ring.head.request().claimed();
  }

  /** The head leaves in this cycle. */
  public Signal advances() {
    return ring.advance;
  }

  Signal slotOf(int position) {
    return hardware
        .slotMap
        .map(map -> map.slots.word(position))
        .orElse(constant(position, hardware.ids.shape().positionBits()));
  }

  /** Where entries move: whether this is the slot of the id, unless that is a ghost's. */
  Signal hasSlot(Signal id, Function<SlotMap, Signal> slot) {
    Ids numbers = hardware.ids;
    return hardware
        .slotMap
        .map(
            map ->
                numbers.isGhost(id).or(slot.apply(map).eq(map.slots.word(numbers.positionOf(id)))))
        .orElse(TRUE);
  }

  /** What the index keeps of a key: all of it, or its object. */
  Signal nameOf(Signal key) {
    return key.high(hardware.keys.width());
  }

  /** A bit for each holder that has this key. */
  Signal idsOf(Signal key) {
    return holders.where(id -> holders.keyOf(id).eq(nameOf(key))).and(holders.named);
  }

  /** The cells that a look-up reads: those of one bucket in each table. */
  int ways() {
    return IndexShape.TABLES * shape.ways();
  }

  /** The head's look-up found nothing, and it leaves without the cell that it needs. */
  public Signal refusesHead() {
    Request head = head();
    int chunkBits = head.key().width() - nameOf(head.key()).width();
    Signal needsCell =
        head.mayStore().and(chunkBits == 0 ? TRUE : head.key().low(chunkBits).none());
    return needsCell.and(hardware.mustAnswer).andNot(hardware.isHit);
  }

  /** Each cell of the head's buckets is that of a stored key, whatever its used bit says. */
  Signal headIsCrowdedOut() {
    List<Signal> taken = new ArrayList<>();
    for (int way = 0; way < ways(); way++) {
      Signal bucket = ring.head.buckets().get(way / shape.ways());
      taken.add(ownersOf(concat(constant(way, addressBits(ways())), bucket)).any());
    }
    return allOf(taken);
  }

  /** A bit for each holder that says it is in this cell. */
  Signal ownersOf(Signal cell) {
    return holders.where(id -> holders.cellOf(id).eq(cell)).and(holders.occupied);
  }

  int cellNumber(int way, int bucket) {
    return way << addressBits(shape.buckets()) | bucket;
  }

  /** A cell, where {@code way} counts through both tables. A waiting head's counts as unused. */
  Cell cell(int way, int bucket) {
    return cells.computeIfAbsent(
        cellNumber(way, bucket),
        number -> {
          Cell cell = Cell.of(column(way).tags().word(bucket), column(way).ids().word(bucket));
          Signal isClaimed = awaitsCell().and(hardware.freeCell.eq(number));
          return new Cell(cell.used().andNot(isClaimed), cell.fingerprint(), cell.id());
        });
  }

  /** The head is a newcomer that has written its free cell, and has yet to be admitted. */
  Signal awaitsCell() {
    return claimed
        .andNot(hardware.isHit)
        .andNot(hardware.writer.underWay.and(hardware.writer.held.admits()));
  }

  /** The cell in a way of the buckets that a stage looks at. */
  Cell cell(int way, RingStage.Registers stage) {
    Signal bucket = stage.buckets().get(way / shape.ways());
    Function<Function<Cell, Signal>, Signal> chosen =
        part ->
            select(
                bucket,
                IntStream.range(0, shape.buckets())
                    .mapToObj(b -> part.apply(cell(way, b)))
                    .toList());
    return new Cell(
        chosen.apply(Cell::used), chosen.apply(Cell::fingerprint), chosen.apply(Cell::id));
  }

  IndexTable.Column column(int way) {
    return hardware.tables.get(way / shape.ways()).columns.get(way % shape.ways());
  }
}
