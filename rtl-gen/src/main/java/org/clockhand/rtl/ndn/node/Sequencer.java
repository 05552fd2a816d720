package org.clockhand.rtl.ndn.node;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.List;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Marks;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.ndn.link.Sender;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;
import org.clockhand.rtl.ndn.node.frame.Levels;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.frame.Pulses;

/** Gives the content store the packets of both ports in one order, which the ports alone decide. */
final class Sequencer extends Component {
  private record Turn(Field parties, Field time) implements Bundle {}

  /** Who has something to do in a turn, in the order in which they do it. */
  record Parties(Wire up, Wire down, Wire purge, Wire flush) {}

  final Parties arrive;
  final Wire time;
  final StreamOf<Slice> up;
  final StreamOf<Slice> down;
  final StreamOf<Slice> purge;
  final StreamOf<Beat> packets;
  final Wire arrival;
  final Wire settles;
  final Signal flushes;
  final Signal commandIsDone;
  final Signal isIdle;

  Sequencer(FrameBundles bundles) {
    super("sequencer");
    header(
        "Notes the order in which frames end and commands are written, and gives the content store their packets in that order. A flush waits until the store is empty.",
        "about six cycles. A packet takes a cycle for each slice, and at times one more.",
        "each frame that is taken has a packet, or a slice that says it has none.");
    arrive =
        new Parties(
            input("up_is_taken", 1).comment("A frame from up is reported."),
            input("down_is_taken", 1).comment("One from down is."),
            input("purge_is_written", 1).comment("A purge was asked for as those ended."),
            input("flush_is_written", 1).comment("A flush was."));
    time = input("ended_at", Geometry.TIME_BITS).comment("When those ended.");
    up = StreamOf.input(this, bundles.slices("up"));
    down = StreamOf.input(this, bundles.slices("down"));
    purge = StreamOf.input(this, bundles.slices("purge"));
    packets =
        StreamOf.output(this, bundles.store().beats("packet", "A beat of a packet is offered"));
    arrival = output("arrival", Geometry.TIME_BITS).comment("When its last frame ended.");
    settles = input("settles", 1).comment("The content store has dealt with a packet.");

    section("Note the order");
    Signal parties =
        wire(
            "parties",
            fromBits(List.of(arrive.up(), arrive.down(), arrive.purge(), arrive.flush())));
    NodeSizes sizes = bundles.sizes();
    // A turn of up outlives its frame while its extents are queued.
    int most = sizes.frames(Side.DOWN) + sizes.frames(Side.UP) + 2 * NodeShape.MOST_FRAGMENTS;
    StreamOf<Turn> noted =
        Pulses.of(
            this,
            "noted",
            parties.any(),
            new Turn(Field.bits("parties", parties.width(), "A bit for each"), FrameBundles.TIME));
    StreamOf<Turn> turn =
        noted
            .with(Turn::parties, parties)
            .with(Turn::time, time)
            .queue("turns", 1 << Sizes.addressBits(most))
            .staged("turn");

    section("Serve each party of the oldest turn");
    Reg served = reg("served", parties.width(), 0).comment("Those that are done.");
    Signal left = wire("left", turn.field(Turn::parties).andNot(served).gate(turn.valid()));
    Signal current = wire("current", lowestSet(left));
    List<StreamOf<Slice>> sources = List.of(up, down, purge);
    Signal reads = current.low(sources.size());
    StreamOf<Slice> slice = StreamOf.wires(this, "slice", up.bundle());
    slice.valid().set(oneHotSelect(reads, sources.stream().map(StreamOf::valid).toList()));
    slice.unpack(oneHotSelect(reads, sources.stream().map(StreamOf::packed).toList()));
    for (int i = 0; i < sources.size(); i++) {
      sources.get(i).ready().set(slice.ready().and(reads.bit(i)));
    }
    Signal ends = wire("ends", slice.fire().and(slice.field(Slice::last)));
    Signal isPacket = slice.field(each -> each.purpose().isNothing()).not();
    Reg inStore =
        Levels.of(this, "in_store", 2 * sizes.store().bufferBeats(), ends.and(isPacket), settles)
            .comment("The packets that await their fates.");
    Signal isFlushed = wire("is_flushed", current.high(1).and(inStore.none()));
    Signal isServed = wire("is_served", ends.or(isFlushed));
    turn.ready().set(isServed.and(left.eq(current)));
    when(isServed, () -> served.next(served.or(current).gate(turn.ready().not())));
    Reg count = reg("flush_count", bundles.store().flushes().bits(), 0).comment("Drives flushes.");
    when(isFlushed, () -> count.next(count.add(1)));
    flushes = output("flushes", count).comment("How many there have been.");
    commandIsDone =
        output("command_is_done", isFlushed.or(ends.and(reads.high(1))))
            .comment("A flush or a purge has had its turn.");
    Reg turns =
        Levels.of(this, "open_turns", most, noted.fire(), turn.fire())
            .comment("Those not yet served.");
    isIdle =
        output("is_idle", turns.none().and(inStore.none()))
            .comment("Nothing awaits its turn or its fate.");

    pack(bundles, slice.keepIf(isPacket), turn.field(Turn::time));
  }

  private void pack(FrameBundles bundles, StreamOf<Slice> slices, Signal ended) {
    section("Pack the packet");
    Bundles store = bundles.store();
    Piece plain = store.piece();
    Field stamp =
        Field.bits("stamp", Geometry.TIME_BITS + Sender.BITS, "The packet's time, over its sender");
    Piece piece =
        new Piece(
            plain.data(),
            plain.from(),
            plain.through(),
            plain.last(),
            plain.lead(),
            new Marks(stamp, plain.marks().differs(), plain.marks().failed()));
    Packer packer = instance("packer", new Packer("packet", store, piece));
    slices
        .map(piece)
        .with(
            each -> each.marks().user(),
            concat(ended, slices.field(each -> each.purpose().sender())))
        .staged("chosen")
        .to(packer.in);
    StreamOf<Packed> packed = packer.out.skidded("packed_skid").staged("packed");
    Signal stamped = packed.field(each -> each.marks().user());
    arrival.set(stamped.high(Geometry.TIME_BITS));
    packed
        .map(packets.bundle())
        .with(Beat::data, packed.field(Packed::data))
        .with(Beat::keep, store.sizes().lanesThrough(packed.field(Packed::through)))
        .with(Beat::last, packed.field(Packed::last))
        .with(Beat::user, stamped.low(Sender.BITS))
        .to(packets);
  }
}
