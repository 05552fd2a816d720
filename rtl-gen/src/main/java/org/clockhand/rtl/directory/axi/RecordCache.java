package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.directory.axi.IndexBundles.Address;
import org.clockhand.rtl.directory.axi.IndexBundles.Contents;
import org.clockhand.rtl.directory.axi.IndexBundles.Link;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Arbiter;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.unit.Storage;

/** Keeps the lines of records that the hands are in, and fetches those that they are coming to. */
final class RecordCache extends Component {
  private static final int MOST_FRAMES = 32;

  /** The lines that are fetched ahead of a hand, where entries stay in place. */
  private static final int LINES_AHEAD = 4;

  private static final int BEAT_BITS = addressBits(AxiIndexShape.BUCKET_BEATS);

  private enum Kind {
    READ,
    WRITE,
    PREFETCH
  }

  private record Access(Field kind, Link link) implements Bundle {}

  private record Frame(Field frame) implements Bundle {}

  final StreamOf<Address> reads;
  final StreamOf<Link> writes;
  final StreamOf<Contents> out;
  final StreamOf<Address> fetches;
  final StreamOf<Link> toMemory;
  final Wire beat = input("beat", MemoryWord.BEAT_BITS).comment("Four records.");
  final Wire beatIsHere =
      input("beat_is_here", 1).comment("They are the next of the oldest fetch.");
  final Wire writeIsDone = input("write_is_done", 1).comment("The oldest write has been answered.");
  private final IndexBundles bundles;
  private final int frames;
  private final Reg matches;
  private final Reg loaded;
  private final Reg loading;
  private final Reg unread;
  private final Wire unsettled;
  private final Wire evicted;
  private final Wire fetched = wire("fetches_line", 1).comment("The access's line is asked for.");

  RecordCache(IndexBundles bundles) {
    super("record_cache");
    this.bundles = bundles;
    frames = Math.min(MOST_FRAMES, 1 << bundles.lineAddress().number().bits());
    header(
        "Keeps %d lines of 16 records, each in any frame, and fetches those that a hand is coming to. Every write also goes to the memory, and fetches nothing. Accesses take effect in order, and a read goes before a write that is offered with it."
            .formatted(frames),
        "two cycles for a read of a line that is here. Any other waits for the memory.",
        "a record is taken in the cycle that offers it.");
    reads =
        StreamOf.input(this, Channel.of("read", "A record is to be read", bundles.recordAddress()));
    writes = StreamOf.input(this, Channel.of("write", "A record is to be written", bundles.link()));
    out = StreamOf.output(this, Channel.of("out", "A record was read", bundles.contents()));
    fetches =
        StreamOf.output(
            this, Channel.of("fetch", "A line is to be fetched", bundles.lineAddress()));
    toMemory =
        StreamOf.output(this, Channel.of("through", "A write, for the memory", bundles.link()));
    matches =
        reg("matches", frames).comment("A bit for the frame of the access's line, if it has one.");
    loaded =
        reg("loaded", frames, 0).comment("A bit for each frame that holds its line's records.");
    loading = reg("loading", frames, 0).comment("A bit for each whose line is on its way.");
    unread =
        reg("unread", frames, 0).comment("A bit for each that has not made a hand look ahead.");
    unsettled = wire("unsettled", frames).comment("A bit for each whose writes may be unanswered.");

    evicted =
        wire("evicted", frames).comment("A bit for the frame that gets another line, if one does.");

    StreamOf<Address> ahead = StreamOf.wires(this, "ahead", bundles.recordAddress());
    StreamOf<Access> access = findFrame(ahead);
    Signal isRead = serve(access);
    lookAhead(ahead, access, isRead);
    awaitWrites();
  }

  private StreamOf<Access> findFrame(StreamOf<Address> ahead) {
    section(
        "Find the line's frame",
        "A line without one takes the next frame that has nothing under way. So while the memory owes an answer about a line, it has a frame to tell of that.");
    Access bundle = new Access(Field.bits("kind", 2, "Read, write or prefetch"), bundles.link());
    StreamOf<Access> offered =
        Arbiter.merge(
            this,
            "offered",
            List.of(
                accessOf(reads, bundle, Kind.READ),
                writes.map(bundle).with(Access::kind, constant(Kind.WRITE, 2)),
                accessOf(ahead, bundle, Kind.PREFETCH)));
    StreamOf<Access> access = offered.staged("access");
    Reg hand = reg("hand", addressBits(frames), 0).comment("The frame that is taken next.");
    Signal handBit = wire("hand_bit", oneHot(hand, frames));
    Signal isBusy = wire("hand_is_busy", loading.or(unsettled).bit(hand));
    Signal allocates = wire("allocates", access.valid().and(matches.none()).andNot(isBusy));
    when(allocates.or(isBusy), () -> hand.next(hand.add(1)));
    Reg tagged =
        reg("has_tag", frames, 0).comment("A bit for each frame that was taken since the reset.");
    List<Signal> same = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      Reg tag =
          reg("tag" + frame, lineOf(access).width()).comment("The line of frame " + frame + ".");
      when(allocates.and(handBit.bit(frame)), () -> tag.next(lineOf(access)));
      same.add(tag.eq(lineOf(offered)));
    }
    when(offered.ready(), () -> matches.next(fromBits(same).and(tagged)));
    when(
        allocates,
        () -> {
          matches.next(handBit);
          tagged.next(tagged.or(handBit));
        });
    evicted.set(handBit.gate(allocates));
    return access;
  }

  /** Only the record's number matters, so the rest is that of any write, and needs no select. */
  private StreamOf<Access> accessOf(StreamOf<Address> records, Access bundle, Kind kind) {
    return records
        .map(bundle)
        .with(Access::kind, constant(kind, 2))
        .with(each -> each.link().record(), records.field(Address::number))
        .with(each -> each.link().key(), writes.field(Link::key))
        .with(each -> each.link().cell(), writes.field(Link::cell))
        .with(each -> each.link().slot(), writes.fieldOrZero(Link::slot))
        .with(each -> each.link().lives(), writes.field(Link::lives));
  }

  /** Returns whether a record is read in this cycle. */
  private Signal serve(StreamOf<Access> access) {
    section(
        "Serve the access",
        "A line is fetched only once its writes are answered, and is not written while it is on its way. So the two never cross.");
    Signal kind = access.field(Access::kind);
    Signal hasFrame = wire("has_frame", access.valid().and(matches.any()));
    Signal isLoaded = wire("is_loaded", matches.and(loaded).any());
    Signal isLoading = wire("is_loading", matches.and(loading).any());
    Signal mayFetch = wire("may_fetch", matches.and(anyOf(loaded, loading, unsettled)).none());
    Signal frame = wire("frame", encode(matches));

    StreamOf<Address> wanted = StreamOf.wires(this, "wanted", bundles.lineAddress());
    wanted.valid().set(hasFrame.and(mayFetch).andNot(kind.is(Kind.WRITE)));
    wanted.field(Address::number).set(lineOf(access));
    Fork<Address> both = wanted.fork(Fork.Pace.TOGETHER, "ask", "await");
    both.get(0).staged("line").to(fetches);
    StreamOf<Frame> awaited =
        both.get(1)
            .map(new Frame(Field.number("frame", frame.width(), "The frame that a line is for")))
            .with(Frame::frame, frame)
            .queue("awaited", frames);
    fetched.set(wanted.fire());

    note("A beat that arrives has the RAMs' write ports.");
    toMemory.valid().set(hasFrame.and(kind.is(Kind.WRITE)).andNot(isLoading.or(beatIsHere)));
    toMemory.copy(access);
    Signal isRead = wire("reads_record", allOf(access.valid(), kind.is(Kind.READ), isLoaded));
    Signal isPrefetched = allOf(hasFrame, kind.is(Kind.PREFETCH), mayFetch.not());
    access.ready().set(anyOf(isRead, toMemory.fire(), isPrefetched));

    Reg beats = reg("beats", BEAT_BITS, 0).comment("Those of the arriving line that came before.");
    when(beatIsHere, () -> beats.next(beats.add(1)));
    awaited.ready().set(beatIsHere.and(beats.all()));
    assertThat("beat_is_awaited", beatIsHere.implies(awaited.valid()));
    Signal arrived =
        wire("arrived", oneHot(awaited.field(Frame::frame), frames).gate(awaited.ready()));
    loading.next(loading.or(matches.gate(fetched)).andNot(arrived));
    loaded.next(loaded.or(arrived).andNot(evicted));
    keep(access, frame, isRead, concat(awaited.field(Frame::frame), beats));
    return isRead;
  }

  private void keep(StreamOf<Access> access, Signal frame, Signal isRead, Signal arrivingRow) {
    section("Keep the records", "Each word of a beat has a RAM of its own.");
    Contents fields = bundles.contents();
    Signal record = access.field(each -> each.link().record());
    Signal lane = record.low(MemoryWord.LANE_BITS);
    Signal row = wire("row", concat(frame, record.low(IndexBundles.WAY_BITS).high(BEAT_BITS)));
    Signal written = wire("written_record", access.map(fields).packed());
    Signal writtenRow = wire("written_row", beatIsHere.mux(arrivingRow, row));
    List<Signal> lanes = new ArrayList<>();
    for (MemoryWord word : MemoryWord.in(beat)) {
      int number = lanes.size();
      Signal arriving =
          concat(word.slot(fields.slot()), word.link(fields.cell()), word.key(fields.key()))
              .low(written.width());
      Ram ram =
          ram("lane" + number, frames << BEAT_BITS, written.width(), ReadDuringWrite.UNDEFINED)
              .purpose(Storage.BUFFERS)
              .comment("Word " + number + " of each beat of each frame.");
      ram.write(
          beatIsHere.or(toMemory.fire().and(lane.eq(number))),
          writtenRow,
          beatIsHere.mux(arriving, written));
      lanes.add(ram.read(isRead, row));
    }
    out.valid().set(delay("was_read", isRead, 0).comment("A record was read in the last cycle."));
    out.unpack(select(delay("read_lane", lane).comment("Its lane."), lanes));
    assertThat("record_is_taken", out.stalled().not());
  }

  private void lookAhead(StreamOf<Address> ahead, StreamOf<Access> access, Signal isRead) {
    boolean bothWays = bundles.shape().core().moves();
    section(
        "Look ahead",
        "The first read of a line prefetches "
            + (bothWays
                ? "the lines on both sides, since lists that move their entries may run either way."
                : "the next %d. If the read had to fetch the line itself, its hand may not move in order, and it prefetches one."
                    .formatted(LINES_AHEAD)));
    Reg line = reg("next_line", lineOf(access).width()).comment("The next line to prefetch.");
    Reg left = reg("lines_left", addressBits(LINES_AHEAD + 1), 0).comment("How many are left.");
    ahead.valid().set(left.any());
    ahead.field(Address::number).set(concat(line, zeros(IndexBundles.WAY_BITS)));
    Signal starts = wire("looks_ahead", allOf(isRead, matches.and(unread).any(), left.none()));
    unread.next(unread.or(matches.gate(fetched)).andNot(matches.gate(starts)));
    Signal count = constant(bothWays ? 2 : LINES_AHEAD, left.width());
    if (!bothWays) {
      Reg missed = reg("missed", 1, 0).comment("The access has had to fetch its line.");
      missed.next(missed.or(fetched).andNot(access.ready()));
      count = missed.mux(constant(1, left.width()), count);
    }
    Signal lines = count;
    when(
            starts,
            () -> {
              line.next(lineOf(access).add(1));
              left.next(lines);
            })
        .elseWhen(
            ahead.fire(),
            () -> {
              line.next(bothWays ? line.sub(1).sub(1) : line.add(1));
              left.next(left.sub(1));
            });
  }

  private void awaitWrites() {
    section(
        "Learn when a frame's writes are answered",
        "Writes are gathered in rounds. A round ends when all those of the round before are answered.");
    Reg unanswered =
        reg("unanswered", MemoryPort.UNANSWERED_BITS, 0).comment("The writes that are unanswered.");
    Reg owed = reg("owed", unanswered.width(), 0).comment("Those of them from the round before.");
    Reg thisRound =
        reg("this_round", frames, 0)
            .comment("A bit for each frame that was written in this round.");
    Reg lastRound = reg("last_round", frames, 0).comment("The same, of the round before.");
    unsettled.set(thisRound.or(lastRound));
    Signal left =
        wire("still_unanswered", unanswered.sub(writeIsDone.zeroExtend(unanswered.width())));
    unanswered.next(left.add(toMemory.fire().zeroExtend(left.width())));
    Signal ends = wire("round_ends", owed.none());
    thisRound.next(thisRound.gate(ends.not()).or(matches.gate(toMemory.fire())));
    when(
            ends,
            () -> {
              lastRound.next(thisRound);
              owed.next(left);
            })
        .elseWhen(writeIsDone, () -> owed.next(owed.sub(1)));
  }

  private static Signal lineOf(StreamOf<Access> access) {
    Signal record = access.field(each -> each.link().record());
    return record.high(record.width() - IndexBundles.WAY_BITS);
  }
}
