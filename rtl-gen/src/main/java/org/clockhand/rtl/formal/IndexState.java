package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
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
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The key index's tables as the lemmas see them. An id numbers a stored key, resident or ghost. */
final class IndexState {
  /** One cell of a table. */
  record Cell(Signal used, Signal fingerprint, Signal id) {
    static Cell of(Signal tag, Signal id) {
      return new Cell(tag.high(1), tag.low(IndexShape.FINGERPRINT_BITS), id);
    }
  }

  final Probe probe;
  final IndexShape shape;
  final int entries;
  final int ids;
  final boolean withGhosts;

  /** A bit for each id in use. The hardware has no need of it. */
  final Signal live;

  /** A store is under way, and has written the head's free cell. */
  final Reg claimed;

  /** The last step of a store with ghosts. The tables are shown as they will be after it. */
  final Signal burying;

  /** Whether the head's look-up is done. */
  final Signal headKnown;

  final Signal freeCell;

  private final Map<Integer, Cell> cells = new HashMap<>();

  IndexState(Component in, Probe index, int entries, long seed) {
    probe = index;
    this.entries = entries;
    ids = index.ram("keys").depth();
    withGhosts = ids > entries;
    shape = IndexShape.of(ids, seed);
    freeCell = index.wire("free_cell");
    headKnown = index.reg("must_answer").or(index.reg("must_store"));
    burying = withGhosts ? index.reg("burying") : FALSE;

    claimed = in.reg("claimed", 1, 0);
    claimed.next(claimed.or(index.wire("claim")).andNot(index.wire("stored")));
    Reg wasLive = in.reg("was_live", ids, 0);
    live =
        in.wire(
            "live",
            withGhosts
                ? wasLive.andNot(buried("dropping_ghost")).or(buried("keeping_ghost"))
                : wasLive);
    wasLive.next(live.or(oneHot(storedId(), ids).gate(index.reg("replacing"))));
  }

  private Signal buried(String condition) {
    return oneHot(probe.reg("buried_id"), ids).gate(probe.reg(condition));
  }

  /** The id of the slot that the last claim was for. */
  Signal storedId() {
    Signal slot = probe.reg("claimed_slot");
    return (withGhosts ? concat(slot, FALSE) : slot).low(addressBits(ids));
  }

  int idOfSlot(int slot) {
    return withGhosts ? 2 * slot : slot;
  }

  Signal isGhost(Signal id) {
    return withGhosts ? id.bit(0) : FALSE;
  }

  /** A bit for each slot in use. */
  Signal liveSlots() {
    return fromBits(
        IntStream.range(0, entries).mapToObj(slot -> live.bit(idOfSlot(slot))).toList());
  }

  /** A bit for each ghost number in use. */
  Signal liveGhosts() {
    return fromBits(
        IntStream.range(0, entries).mapToObj(number -> live.bit(idOfSlot(number) + 1)).toList());
  }

  Signal keyOf(int id) {
    Ram keys = probe.ram("keys");
    return withGhosts
        ? buried("keeping_ghost").bit(id).mux(keys.data(), keys.word(id))
        : keys.word(id);
  }

  /** The number of the cell that an id says it is in. */
  Signal cellOf(int id) {
    Signal stored = probe.ram("cells").word(id);
    return withGhosts
        ? buried("keeping_ghost").bit(id).mux(probe.reg("victim_cell"), stored)
        : stored;
  }

  /** What the index keeps of a key: all of it, or its object. */
  Signal nameOf(Signal key) {
    return key.high(probe.ram("keys").width());
  }

  /** A bit for each id in use that has this key. */
  Signal idsOf(Signal key) {
    return fromBits(IntStream.range(0, ids).mapToObj(id -> keyOf(id).eq(nameOf(key))).toList())
        .and(live);
  }

  /** The cells that a look-up reads: those of one bucket in each table. */
  int ways() {
    return IndexShape.TABLES * shape.ways();
  }

  /** The head's look-up found nothing, and it leaves without the cell that it needs. */
  Signal refusesHead() {
    Request head = Request.inStage(probe, "head");
    int chunkBits = head.key().width() - nameOf(head.key()).width();
    Signal needsCell =
        head.mayStore().and(chunkBits == 0 ? TRUE : head.key().low(chunkBits).none());
    return needsCell.and(probe.reg("must_answer")).andNot(probe.reg("is_hit"));
  }

  /** Each cell of the head's buckets is that of a stored key, whatever its used bit says. */
  Signal headIsCrowdedOut() {
    List<Signal> taken = new ArrayList<>();
    for (int way = 0; way < ways(); way++) {
      Signal bucket = probe.reg("head_bucket" + way / shape.ways());
      taken.add(ownersOf(concat(constant(way, addressBits(ways())), bucket)).any());
    }
    return allOf(taken);
  }

  /** A bit for each id in use that says it is in this cell. */
  Signal ownersOf(Signal cell) {
    return fromBits(IntStream.range(0, ids).mapToObj(id -> cellOf(id).eq(cell)).toList()).and(live);
  }

  int cellNumber(int way, int bucket) {
    return way << addressBits(shape.buckets()) | bucket;
  }

  /** A cell, where {@code way} counts through both tables. A claimed one counts as unused. */
  Cell cell(int way, int bucket) {
    return cells.computeIfAbsent(
        cellNumber(way, bucket),
        number -> {
          Cell cell = rawCell(way, bucket);
          Signal isClaimed = claimed.andNot(burying).and(freeCell.eq(number));
          Signal isDropped =
              withGhosts
                  ? probe.reg("dropping_ghost").and(probe.ram("cells").data().eq(number))
                  : FALSE;
          return new Cell(
              cell.used().andNot(isClaimed.or(isDropped)), cell.fingerprint(), cell.id());
        });
  }

  Cell rawCell(int way, int bucket) {
    return Cell.of(column("tags", way).word(bucket), column("ids", way).word(bucket));
  }

  /** The cell in a way of the buckets that a stage looks at. */
  Cell cell(int way, String stage) {
    Signal bucket = probe.reg(stage + "_bucket" + way / shape.ways());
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

  Ram column(String name, int way) {
    return probe.instance("table" + way / shape.ways()).ram(name + way % shape.ways());
  }
}
