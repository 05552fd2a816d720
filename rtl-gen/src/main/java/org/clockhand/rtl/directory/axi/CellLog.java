package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.merge;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.directory.axi.IndexBundles.Link;
import org.clockhand.rtl.directory.axi.IndexBundles.LookUp;
import org.clockhand.rtl.directory.axi.IndexBundles.Question;
import org.clockhand.rtl.directory.axi.IndexBundles.Verdict;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/** Brings each look-up up to date, from a log of the latest cell writes. */
final class CellLog extends Component {
  private static final int ENTRIES = 256;
  private static final int MOST_CHAIN_BITS = 8;

  /** The spare bits make it rare that an old pointer seems to lie among the latest writes. */
  static final int POINTER_BITS = addressBits(ENTRIES) + 4;

  private enum State {
    TAKE,
    POINT,
    FOLLOW,
    COMPARE,
    OFFER,
    REPEAT
  }

  private record Entry(Link link, Field previous) implements Bundle {}

  final StreamOf<LookUp> in;
  final StreamOf<Verdict> out;
  final StreamOf<Question> again;
  final StreamOf<Link> writes;
  final StreamOf<Link> toMemory;
  final Wire writeIsDone = input("write_is_done", 1).comment("The oldest write has been answered.");
  final Wire failed =
      input("failed", 1).comment("The memory has failed, so no look-up is worth repeating.");
  final Wire isClear = output("is_clear", 1).comment("It has cleared its table since the reset.");
  final Wire stamp;
  private final StateMachine<State> state =
      stateMachine("state", State.class, State.TAKE).comment("The step that the look-up is at.");
  private final IndexBundles bundles;
  private final Entry entryFields;
  private final Ram entries;
  private final Ram latest;
  private final Reg written;

  CellLog(IndexBundles bundles) {
    super("cell_log");
    this.bundles = bundles;
    header(
        "Brings each look-up up to date, from a log of the last %d cell writes. The writes to buckets with the same low bits form a chain, from the newest back, so a look-up reads few of them."
            .formatted(ENTRIES),
        "three cycles, and two more for each write of its chain that the memory had not answered when it was sent.",
        "cells are written only while a verdict is offered, and not in the cycle that takes it.");
    in = StreamOf.input(this, Channel.of("in", "A look-up is offered", bundles.lookUp()));
    out =
        StreamOf.output(
            this,
            Channel.of(
                "out", "It is up to date; take it once it has taken effect", bundles.verdict()));
    again =
        StreamOf.output(
            this, Channel.of("again", "It cannot be brought up to date", bundles.question()));
    writes = StreamOf.input(this, Channel.of("write", "A cell is to be written", bundles.link()));
    toMemory =
        StreamOf.output(this, Channel.of("logged", "The same, for the memory", bundles.link()));
    stamp = output("stamp", bundles.stampBits()).comment("The writes that were answered so far.");
    entryFields =
        new Entry(
            bundles.link(),
            Field.number("previous", POINTER_BITS, "The write before it in its chain"));

    section(
        "Log each write", "Writes are numbered, and a pointer is the low bits of such a number.");
    int chains = 1 << Math.min(MOST_CHAIN_BITS, bundles.shape().bucketBits());
    entries =
        ram("entries", ENTRIES, BundleSignals.bitsOf(entryFields), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.BUFFERS)
            .comment("The latest writes, in a ring.");
    latest =
        ram("latest", chains, POINTER_BITS, ReadDuringWrite.OLD_DATA)
            .purpose(Storage.BUFFERS)
            .comment("The newest write of each chain, however long ago.");
    written = reg("written", stamp.width(), 0).comment("The writes since the reset.");
    append();
    correct();
  }

  private void append() {
    writes.to(toMemory);
    assertThat("writes_have_their_turn", writes.fire().implies(out.stalled()));
    when(writes.fire(), () -> written.next(written.add(1)));
    Reg answered = reg("answered", stamp.width(), 0).comment("Those that the memory has answered.");
    when(writeIsDone, () -> answered.next(answered.add(1)));
    stamp.set(answered);

    note("An old pointer does no harm. The table is cleared only so that none is unknown.");
    Reg cleared =
        reg("cleared", latest.addressBits() + 1, 0)
            .comment("The chains that were cleared since the reset.");
    Signal clears = wire("clears", cleared.high(1).not());
    when(clears, () -> cleared.next(cleared.add(1)));
    isClear.set(clears.not());
    Signal chain = wire("written_chain", chainOf(bucketOf(writes.field(Link::cell))));
    latest.write(
        clears.or(writes.fire()),
        clears.mux(cleared.low(chain.width()), chain),
        written.low(POINTER_BITS));
    latest.read(
        in.fire().or(writes.fire()),
        in.ready().mux(chainOf(in.field(each -> each.sent().question().bucket())), chain));

    note("The entry is written a cycle later, when its chain's old pointer has been read.");
    int place = entries.addressBits();
    entries.write(
        delay("appends", writes.fire(), 0).comment("A cell was written in the last cycle."),
        delay("appended_at", written.low(place)).comment("Its place in the log."),
        concat(latest.data(), delay("appended", writes.packed()).comment("That write.")));
  }

  private void correct() {
    section(
        "Follow the look-up's chain",
        "Only writes from its stamp on may be missing from what it read. A pointer's offset counts from there, and must fall with each step.");
    BundleSignals<LookUp, Reg> head = BundleSignals.registers(this, "head_", bundles.lookUp());
    when(
        in.fire(),
        () -> head.signals().forEach((field, held) -> held.next(in.field(field.name()))));
    head.showOn(out);
    head.showOn(again);
    Signal sentAt = head.get(each -> each.sent().stamp());
    Signal missing = wire("missing", written.sub(sentAt));
    Reg isLost =
        reg("is_lost", 1).comment("It is spoilt, or the log no longer holds all that it missed.");
    Reg pointer =
        reg("pointer", entries.addressBits()).comment("The place of the chain's next write.");
    Reg offset = reg("offset", POINTER_BITS).comment("Its number, less the stamp.");
    Reg bound = reg("bound", POINTER_BITS).comment("The offset of the write that pointed to it.");
    Signal goesOn = wire("goes_on", offset.lt(bound));
    BundleSignals<Entry, Signal> entry =
        BundleSignals.unpacked(
            entryFields, entries.read(state.is(State.FOLLOW).and(goesOn), pointer));
    Signal next =
        wire("next_pointer", state.is(State.POINT).mux(latest.data(), entry.get(Entry::previous)));
    when(
        state.is(State.POINT).or(state.is(State.COMPARE)),
        () -> {
          pointer.next(next.low(pointer.width()));
          offset.next(next.sub(sentAt.low(POINTER_BITS)));
        });

    in.ready().set(state.is(State.TAKE).or(out.fire()));
    out.valid().set(state.is(State.OFFER));
    again.valid().set(state.is(State.REPEAT));
    Runnable takeNext =
        () -> when(in.valid(), () -> state.go(State.POINT)).otherwise(() -> state.go(State.TAKE));
    state.in(State.TAKE, "Waits for a look-up.", takeNext);
    state.in(
        State.POINT,
        "The table shows the newest write of its chain.",
        () -> {
          bound.next(missing.low(POINTER_BITS));
          isLost.next(head.get(LookUp::spoilt).or(missing.ge(ENTRIES)));
          state.go(State.FOLLOW);
        });
    state.in(
        State.FOLLOW,
        "Reads the next write, if the look-up may have missed it.",
        () ->
            when(isLost.and(failed.not()), () -> state.go(State.REPEAT))
                .elseWhen(goesOn.andNot(isLost), () -> state.go(State.COMPARE))
                .otherwise(() -> state.go(State.OFFER)));
    state.in(
        State.COMPARE,
        "Holds that write against the look-up.",
        () -> {
          bound.next(offset);
          state.go(State.FOLLOW);
        });
    state.in(State.OFFER, "The request takes effect.", () -> when(out.ready(), takeNext));
    state.in(
        State.REPEAT,
        "It goes back to be sent again.",
        () -> when(again.ready(), () -> state.go(State.TAKE)));
    patch(head, entry);
  }

  private void patch(BundleSignals<LookUp, Reg> head, BundleSignals<Entry, Signal> entry) {
    section(
        "Correct the look-up",
        "The newest write of each cell in its bucket replaces what was read there. That is done in the cycle after the comparison.");
    Signal cell = entry.get(each -> each.link().cell());
    Signal lives = entry.get(each -> each.link().lives());
    Signal way = wire("logged_way", cell.low(IndexBundles.WAY_BITS));
    Signal wayBit = wire("logged_way_bit", oneHot(way, AxiIndexShape.WAYS));
    Reg corrected =
        reg("corrected", AxiIndexShape.WAYS)
            .comment("A bit for each way that a newer write has settled.");
    Signal inBucket = bucketOf(cell).eq(head.get(each -> each.sent().question().bucket()));
    Signal applies =
        delay("applies", allOf(state.is(State.COMPARE), inBucket, corrected.bit(way).not()), 0)
            .comment("The write is the newest to one of its cells.");
    Signal isItsKey =
        delay(
                "is_its_key",
                entry
                    .get(each -> each.link().key())
                    .eq(head.get(each -> each.sent().question().key())))
            .comment("It is of the look-up's key.");
    Reg used = head.find(each -> each.finding().used()).orElseThrow();
    Reg found = head.find(each -> each.finding().found()).orElseThrow();
    Reg foundWay = head.find(each -> each.finding().way()).orElseThrow();
    when(in.fire(), () -> corrected.next(0));
    when(
        applies,
        () -> {
          corrected.next(corrected.or(wayBit));
          used.next(merge(used, lives.repeat(used.width()), wayBit));
          when(
                  lives.and(isItsKey),
                  () -> {
                    found.next(true);
                    foundWay.next(way);
                    head.find(each -> each.finding().record())
                        .ifPresent(record -> record.next(entry.get(each -> each.link().record())));
                    head.find(each -> each.finding().slot())
                        .ifPresent(slot -> slot.next(entry.get(each -> each.link().slot())));
                  })
              .elseWhen(way.eq(foundWay), () -> found.next(false));
        });
  }

  private static Signal bucketOf(Signal cell) {
    return cell.high(cell.width() - IndexBundles.WAY_BITS);
  }

  private Signal chainOf(Signal bucket) {
    return bucket.low(latest.addressBits());
  }
}
