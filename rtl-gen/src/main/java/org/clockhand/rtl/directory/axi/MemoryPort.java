package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.toBits;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.List;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.Axi4.ReadBeat;
import org.clockhand.model.spec.port.Axi4.WriteBeat;
import org.clockhand.model.spec.port.Axi4.WriteResponse;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.directory.axi.IndexBundles.Address;
import org.clockhand.rtl.directory.axi.IndexBundles.Link;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Arbiter;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.unit.MasterChannels;

/** The directory's AXI4 master. Cells and records each have an ID, and so keep their own order. */
final class MemoryPort extends Component {
  /** The bits of a count of unanswered writes, those that wait in a queue included. */
  static final int UNANSWERED_BITS = 8;

  private static final int QUEUED_WRITES = 16;
  private static final int CLEARING_BITS = addressBits(AxiIndexShape.CLEARING_BEATS);

  private enum Area {
    CELLS,
    RECORDS
  }

  private record Read(Field id, Field line) implements Bundle {}

  private record Write(Field id, Field address, Field word) implements Bundle {}

  /** One area's streams, and the pulses that answer them. */
  record Client(
      StreamOf<Address> reads, StreamOf<Link> writes, Wire beatIsHere, Wire writeIsDone) {}

  final Client cells;
  final Client records;
  final Wire beat = output("beat", MemoryWord.BEAT_BITS).comment("The beat that was read last.");
  final Wire open = output("is_open", 1).comment("The cells have been cleared since the reset.");
  final Wire failed = output("failed", 1).comment("The memory has answered with an error.");
  final MasterChannels bus;
  private final AxiIndexShape shape;
  private final Reg clearing = reg("clearing", 1, 1).comment("The cells are being cleared.");

  MemoryPort(IndexBundles bundles, Axi4 memory) {
    super("memory_port");
    shape = bundles.shape();
    header(
        "Reads buckets and lines of records, and writes single words. After a reset, it first clears the cells. It takes every answer at once.",
        "the memory's, and two cycles for a read. No output depends on an input of the same cycle.",
        "the memory is reset with this module. Nothing is asked of it before is_open.");
    cells = client("cell", bundles.bucketAddress(), bundles);
    records = client("record", bundles.lineAddress(), bundles);
    bus = MasterChannels.of(this, memory);
    read();
    write();
    takeAnswers();
  }

  private Client client(String kind, Address read, IndexBundles bundles) {
    return new Client(
        StreamOf.input(this, Channel.of(kind + "_read", "16 words are to be read", read)),
        StreamOf.input(
            this, Channel.of(kind + "_write", "A word is to be written", bundles.link())),
        output(kind + "_beat_is_here", 1).comment("The beat is new, and holds " + kind + "s."),
        output(kind + "_write_is_done", 1).comment("The oldest such write has been answered."));
  }

  private void read() {
    section("Read", "Records go first, since a request may be waiting for them.");
    StreamOf<Read> reads =
        Arbiter.merge(this, "read", List.of(reads(records, Area.RECORDS), reads(cells, Area.CELLS)))
            .skidded("read_skid")
            .staged("read_burst");
    Signal id = reads.field(Read::id);
    bus.offer(
        reads,
        bus.ar(),
        id,
        concat(id, reads.field(Read::line), zeros(addressBits(AxiIndexShape.BUCKET_BEATS))),
        constant(AxiIndexShape.BUCKET_BEATS - 1, CLEARING_BITS));
  }

  private StreamOf<Read> reads(Client client, Area area) {
    Field line = Field.number("line", shape.bucketBits(), "The 16 words, within that area");
    return client
        .reads
        .map(new Read(area(), line))
        .with(Read::id, constant(area, 1))
        .with(Read::line, client.reads.field(Address::number).zeroExtend(line.bits()));
  }

  private void write() {
    section(
        "Clear the cells",
        "A cell of zeros is free. Records are always written before they are used.");
    Reg nextBeat =
        reg("next_to_clear", shape.cellBits() - MemoryWord.LANE_BITS + 1, 0)
            .comment("The next beat. The top bit says that none is left.");
    StreamOf<Write> zeros = StreamOf.wires(this, "zeros", write(shape));
    zeros.valid().set(nextBeat.high(1).not());
    zeros.field(Write::id).set(Area.CELLS);
    zeros
        .field(Write::address)
        .set(concat(nextBeat, zeros(MemoryWord.LANE_BITS)).low(shape.cellBits()));
    zeros.field(Write::word).set(0);
    when(zeros.fire(), () -> nextBeat.next(nextBeat.add(1)));

    section("Write", "A store writes several words in a row, faster than a memory may take them.");
    Reg unanswered =
        reg("unanswered", UNANSWERED_BITS, 0)
            .comment(
                "The bursts that were begun, and not answered. The top bit stops further ones.");
    List<StreamOf<Write>> sources =
        List.of(
            zeros,
            writes(cells.writes.queue("cell_writes", QUEUED_WRITES), Area.CELLS),
            writes(records.writes.queue("record_writes", QUEUED_WRITES), Area.RECORDS));
    StreamOf<Write> merged = Arbiter.merge(this, "write", sources);
    Signal opensBurst = wire("opens_burst", clearing.implies(beatInBurst(merged).none()));
    StreamOf<Write> allowed = merged.haltWhen(opensBurst.and(unanswered.high(1)));
    Signal begins = wire("begins_burst", allowed.fire().and(opensBurst));
    when(
        begins.ne(bus.b().valid()),
        () -> unanswered.next(begins.mux(unanswered.add(1), unanswered.sub(1))));
    when(zeros.valid().not().and(unanswered.none()), () -> clearing.next(false));
    open.set(clearing.not());
    send(allowed.staged("written"));
  }

  private void send(StreamOf<Write> writes) {
    Fork<Write> both = writes.fork(Fork.Pace.EAGER, "announce", "fill");
    note("The address has a register of its own, as no beat may wait for it to be taken.");
    StreamOf<Write> announced =
        both.get(0).keepIf(clearing.implies(beatInBurst(writes).none())).staged("announced");
    Signal id = announced.field(Write::id);
    Signal address = announced.field(Write::address);
    bus.offer(
        announced,
        bus.aw(),
        id,
        concat(id, address.high(address.width() - MemoryWord.LANE_BITS)),
        clearing.repeat(CLEARING_BITS));
    Signal lanes =
        oneHot(writes.field(Write::address).low(MemoryWord.LANE_BITS), AxiIndexShape.BEAT_WORDS)
            .or(clearing.repeat(AxiIndexShape.BEAT_WORDS))
            .named("lanes");
    both.get(1)
        .map(bus.w().bundle())
        .with(WriteBeat::data, writes.field(Write::word).repeat(AxiIndexShape.BEAT_WORDS))
        .with(
            WriteBeat::strb,
            fromBits(
                toBits(lanes).stream().map(lane -> lane.repeat(AxiIndexShape.WORD_BYTES)).toList()))
        .with(WriteBeat::last, clearing.implies(beatInBurst(writes).all()))
        .to(bus.w());
  }

  /** A cell holds the number of its record, and a record that of its cell. */
  private StreamOf<Write> writes(StreamOf<Link> links, Area area) {
    Signal cell = links.field(Link::cell);
    Signal record = links.field(Link::record).zeroExtend(cell.width());
    MemoryWord word =
        MemoryWord.of(
            links.field(Link::key),
            area == Area.CELLS ? record : cell,
            links.fieldOrZero(Link::slot),
            area == Area.CELLS ? links.field(Link::lives) : FALSE);
    return links
        .map(write(shape))
        .with(Write::id, constant(area, 1))
        .with(Write::address, area == Area.CELLS ? cell : record)
        .with(Write::word, word.bits());
  }

  private void takeAnswers() {
    section("Take the answers", "Whoever asked has room for them.");
    StreamOf<ReadBeat> r = bus.r();
    StreamOf<WriteResponse> b = bus.b();
    r.ready().set(true);
    b.ready().set(true);
    Reg held = reg("read_beat", MemoryWord.BEAT_BITS).comment("The beat that came last.");
    when(r.valid(), () -> held.next(r.field(ReadBeat::data)));
    beat.set(held);
    answer(cells, "cell", Area.CELLS);
    answer(records, "record", Area.RECORDS);
    Reg error = reg("error", 1, 0).comment("An answer since the reset was not OKAY.");
    error.next(
        anyOf(
            error,
            r.valid().and(r.field(ReadBeat::resp).any()),
            b.valid().and(b.field(WriteResponse::resp).any())));
    failed.set(error);
  }

  private void answer(Client client, String kind, Area area) {
    Signal isRead = bus.r().valid().and(bus.r().field(ReadBeat::id).is(area));
    Signal isWritten = bus.b().valid().and(bus.b().field(WriteResponse::id).is(area));
    client.beatIsHere.set(delay("got_" + kind + "s", isRead, 0).comment("A beat of them came."));
    client.writeIsDone.set(
        delay("wrote_" + kind, isWritten.andNot(clearing), 0).comment("Its response came."));
  }

  private static Signal beatInBurst(StreamOf<Write> writes) {
    return writes
        .field(Write::address)
        .slice(MemoryWord.LANE_BITS + CLEARING_BITS - 1, MemoryWord.LANE_BITS);
  }

  private static Field area() {
    return Field.bits("id", 1, "Cells or records: the burst's ID, and the top bit of its address");
  }

  private static Write write(AxiIndexShape shape) {
    return new Write(
        area(),
        Field.number("address", shape.cellBits(), "The word, within that area"),
        Field.bits("word", MemoryWord.BITS, "Its new value"));
  }
}
