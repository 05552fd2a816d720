package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.directory.Cell;
import org.clockhand.rtl.directory.Ids;
import org.clockhand.rtl.directory.IndexTables;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.directory.KeyRam;
import org.clockhand.rtl.directory.MovingKey;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;

/**
 * For proofs: the keys that the writer has under way, and the index as it will be once they have
 * landed. That view changes only when an answer is taken, so a lemma about it is easily inductive.
 */
final class Transfers {
  /** One cell of a table. */
  record Content(Signal fingerprint, Signal id) {
    static Content select(Signal index, List<Content> choices) {
      return new Content(
          Signals.select(index, choices.stream().map(Content::fingerprint).toList()),
          Signals.select(index, choices.stream().map(Content::id).toList()));
    }

    Signal used() {
      return fingerprint.any();
    }
  }

  /** A key with its cell and slot, on its way to an id or to nowhere. */
  private record Transfer(
      Signal valid, MovingKey.Fate fate, Signal name, Signal cell, Signal slot) {
    Signal goesTo(int id) {
      return valid.andNot(fate.isFreed()).and(fate.id().eq(id));
    }
  }

  private final KeyIndex index;
  private final IndexWriter writer;
  private final Transfer newcomer;

  /** Those whose cells will be written in a later step, and in this one. */
  private final List<Transfer> lifted = new ArrayList<>();

  private final List<Transfer> carried = new ArrayList<>();

  Transfers(KeyIndex index) {
    this.index = index;
    writer = index.writer;
    Ids ids = index.ids;
    AnswerSignals held = writer.held;
    Signal carriedSlot = writer.slots.<Signal>map(IndexWriter.Slots::carried).orElse(FALSE);
    newcomer =
        new Transfer(
            writer.isBusy.or(writer.firstStep).and(held.admits()),
            new MovingKey.Fate(FALSE, ids.ofEntry(held.position())),
            writer.newName,
            writer.newCell,
            writer.slots.isEmpty() ? FALSE : writer.firstStep.mux(writer.newSlot, carriedSlot));
    follow(writer.entry, carriedSlot, held.moves(), held.position(), ids.ofEntry(held.moveTo()));
    writer.ghost.ifPresent(
        ghost ->
            follow(
                ghost,
                FALSE,
                held.ghostMoves(),
                held.ghostPosition(),
                ids.ofGhost(held.ghostMoveTo())));
  }

  private void follow(MovingKey moving, Signal slot, Signal moves, Signal edge, Signal hole) {
    KeyRam keyRam = moving.keyRam();
    carried.add(new Transfer(moving.holds(), moving.fate(), moving.name(), moving.cell(), slot));
    lifted.add(
        new Transfer(
            moving.loads(),
            moving.next(),
            keyRam.names.picked(),
            keyRam.pickedCell,
            keyRam.slots.map(KeyRam.Column::picked).orElse(FALSE)));
    if (index.ids.shape().moves()) {
      lifted.add(
          new Transfer(
              writer.firstStep.and(moves),
              new MovingKey.Fate(FALSE, hole),
              keyRam.valueAt(keyRam.names, edge),
              keyRam.cells.word(edge),
              keyRam.slots.map(slots -> keyRam.valueAt(slots, edge)).orElse(FALSE)));
    }
  }

  private List<Transfer> all() {
    return Stream.of(List.of(newcomer), lifted, carried).flatMap(List::stream).toList();
  }

  /** Of an id that has a whole name. */
  Signal nameOf(int id) {
    return valueOf(id, Transfer::name, (keyRam, at) -> keyRam.valueAt(keyRam.names, at));
  }

  Signal cellOf(int id) {
    return valueOf(id, Transfer::cell, (keyRam, at) -> keyRam.cells.word(at));
  }

  /** Of an entry, where entries move. */
  Signal slotOf(int id) {
    return valueOf(
        id, Transfer::slot, (keyRam, at) -> keyRam.valueAt(keyRam.slots.orElseThrow(), at));
  }

  private Signal valueOf(
      int id, Function<Transfer, Signal> field, BiFunction<KeyRam, Signal, Signal> stored) {
    Ids ids = index.ids;
    KeyRam keyRam = ids.isGhost(id) ? index.keyRams.ghosts.orElseThrow() : index.keyRams.entries;
    Signal value = stored.apply(keyRam, ids.positionOf(constant(id, ids.bits())));
    for (Transfer transfer : all()) {
      // A ghost has no slot, and perhaps no whole name, but it never becomes an entry.
      if (field.apply(transfer).width() == value.width()) {
        value = transfer.goesTo(id).mux(field.apply(transfer), value);
      }
    }
    return value;
  }

  /** A cell as its RAM has it now. */
  Content stored(int column, Signal bucket) {
    List<Content> buckets = new ArrayList<>();
    IndexTables.Column rams = index.tables.columns.get(column);
    for (int each = 0; each < index.shape.buckets(); each++) {
      buckets.add(contentOf(rams.fingerprints().word(each), rams.ids().word(each)));
    }
    return Content.select(bucket, buckets);
  }

  Content contentOf(Signal fingerprintWord, Signal idWord) {
    return new Content(
        fingerprintWord.high(index.shape.fingerprintBits()), idWord.low(index.ids.bits()));
  }

  private Content stored(Signal number) {
    Cell cell = Cell.of(index.shape, number);
    List<Content> columns =
        IntStream.range(0, index.shape.columns()).mapToObj(c -> stored(c, cell.bucket())).toList();
    return Content.select(cell.column(), columns);
  }

  /** A cell as it will be. */
  Content settled(Signal cell) {
    Content content = stored(cell);
    Signal fingerprint = content.fingerprint;
    Signal id = content.id;
    Signal isNew = writer.places.and(newcomer.cell.eq(cell));
    fingerprint = isNew.mux(writer.newFingerprint, fingerprint);
    id = isNew.mux(newcomer.fate.id(), id);
    for (Transfer transfer : Stream.concat(lifted.stream(), carried.stream()).toList()) {
      Signal isHere = transfer.valid.and(transfer.cell.eq(cell));
      fingerprint = fingerprint.gate(isHere.and(transfer.fate.isFreed()).not());
      id = isHere.mux(transfer.fate.id(), id);
    }
    return new Content(fingerprint, id);
  }

  /** Whether a key under way has this cell. */
  Signal hold(Signal cell) {
    return anyOf(all().stream().map(each -> each.valid.and(each.cell.eq(cell))).toList());
  }

  /** Whether the key at an id has left it, in an answer that was taken before this cycle. */
  Signal haveLeft(Signal id) {
    return writer.ghost.isPresent()
        ? writer.vacates(id)
        : writer.firstStep.and(writer.held.evicts()).and(id.eq(writer.held.position()));
  }

  /** No two have one cell or go to one id, and a cell yet to be written still names the old id. */
  Signal areSound(Signal live) {
    List<Signal> holds = new ArrayList<>();
    List<Transfer> all = all();
    for (int i = 0; i < all.size(); i++) {
      Transfer one = all.get(i);
      Signal lands = one.valid.andNot(one.fate.isFreed());
      holds.add(lands.implies(live.bit(one.fate.id())));
      for (Transfer other : all.subList(0, i)) {
        Signal bothLand = lands.andNot(other.fate.isFreed());
        Signal meet = one.cell.eq(other.cell).or(bothLand.and(one.fate.id().eq(other.fate.id())));
        holds.add(one.valid.and(other.valid).implies(meet.not()));
      }
    }
    for (int id = 0; id < live.width(); id++) {
      int vacated = id;
      Signal isRefilled = anyOf(all.stream().map(each -> each.goesTo(vacated)).toList());
      holds.add(haveLeft(constant(id, index.ids.bits())).and(live.bit(id)).implies(isRefilled));
    }
    for (Transfer transfer : lifted) {
      Content content = stored(transfer.cell);
      holds.add(transfer.valid.implies(content.used().and(haveLeft(content.id))));
    }
    return allOf(holds).and(collisionIsSplit());
  }

  /** Of two writes to one column, the carried entry's is done before the step. */
  private Signal collisionIsSplit() {
    MovingKey entry = writer.entry;
    Cell cell = Cell.of(index.shape, entry.cell());
    Content content = stored(entry.cell());
    Signal isDone = entry.delivers().mux(content.id.eq(entry.fate().id()), content.used().not());
    Signal collide =
        allOf(
            entry.holds(),
            writer.firstPortWrites,
            cell.column().eq(Cell.of(index.shape, writer.firstPortCell).column()));
    return collide.implies(writer.collides.or(isDone));
  }
}
