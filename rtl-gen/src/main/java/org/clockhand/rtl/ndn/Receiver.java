package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Arrival;
import org.clockhand.rtl.ndn.link.Bundles.Buffered;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.LongTime;
import org.clockhand.rtl.ndn.parse.Parsers;
import org.clockhand.rtl.unit.Bits;

/** Measures and stamps the frames on their way into the input buffer. */
final class Receiver extends Component {
  final StreamOf<Beat> in;
  final Wire now;
  final StreamOf<Buffered> out;
  final Wire tail;
  final StreamOf<Arrival> frames;

  Receiver(Bundles bundles) {
    super("receiver");
    Geometry sizes = bundles.sizes();
    header(
        "Measures and stamps the frames on their way into the input buffer. A frame is reported once no more of it can matter, which is after at most %d beats. So one of any length gets through. One whose first byte starts no packet is only marked, and never reported."
            .formatted(sizes.windowBeats()),
        "none for a beat. A frame is reported within three cycles of its last beat that matters.",
        "now_ms is seen at least once between two of its wraps.");
    in = StreamOf.input(this, bundles.beats("in", "A beat arrives"));
    now =
        sizes.isInNode()
            ? input("arrival", Geometry.TIME_BITS).comment("When the packet reached the node.")
            : input("now_ms", Integer.SIZE).comment("The time.");
    out = StreamOf.output(this, bundles.buffered("out", "It goes to the input buffer"));
    tail = input("tail", sizes.bufferBits()).comment("Where it will lie there.");
    frames = StreamOf.output(this, bundles.frames());
    Signal time = sizes.isInNode() ? now : LongTime.of(this, now);

    section("Mark the beats, and pass them on");
    Reg open = reg("measuring", 1, 0).comment("A frame has begun, and more of it may matter.");
    Reg skipping = reg("skipping", 1, 0).comment("The rest of this frame does not matter.");
    Reg wasForeign = reg("was_foreign", 1).comment("The last beat was marked.");
    // A node awaits the fate of every packet, so there all are parsed.
    Signal isParsed =
        sizes.isInNode() ? TRUE : Parsers.mayStartWith(in.field(Beat::data).low(Byte.SIZE));
    Signal isForeign = wire("is_foreign", open.or(skipping).mux(wasForeign, isParsed.not()));
    when(in.fire(), () -> wasForeign.next(isForeign));
    StreamOf<Arrival> report = StreamOf.wires(this, "report", frames.bundle());
    in.haltWhen(report.stalled()).map(out.bundle()).with(Buffered::isForeign, isForeign).to(out);

    section("Measure the frame");
    Reg closed = reg("closed", 1, 0).comment("A frame's report waits to be queued.");
    Reg beats = reg("beats", sizes.beatBits(), 0).comment("The beats of the open frame.");
    Reg bytes = reg("bytes", sizes.offsetBits()).comment("Its bytes.");
    Reg base = reg("base", sizes.bufferBits()).comment("Where it starts.");
    Reg began = reg("began", Geometry.TIME_BITS).comment("When.");
    Reg user = reg("user", sizes.shape().userBits()).comment("The tuser of its first beat.");
    Signal isFull = wire("is_full", in.field(Beat::keep).all());
    Signal closes =
        wire(
            "closes",
            anyOf(
                in.field(Beat::last), isForeign, isFull.not(), beats.eq(sizes.windowBeats() - 1)));
    Signal counts = wire("counts", in.fire().andNot(skipping));
    when(
        counts,
        () -> {
          open.next(closes.not());
          beats.next(beats.add(1).gate(closes.not()));
          bytes.next(
              isFull.mux(
                  concat(beats.add(1), zeros(sizes.laneBits())),
                  concat(beats, Bits.firstIndex("gap", in.field(Beat::keep).not()))));
        });
    when(
        counts.andNot(open),
        () -> {
          base.next(tail);
          began.next(time);
          user.next(in.field(Beat::user));
        });
    when(in.fire(), () -> skipping.next(skipping.or(closes).andNot(in.field(Beat::last))));
    closed.next(counts.and(closes).andNot(isForeign).or(report.stalled()));

    section("Report it");
    report.valid().set(closed);
    report.field(Arrival::base).set(base);
    report.field(Arrival::bytes).set(bytes);
    report.field(Arrival::time).set(began);
    report.field(Arrival::user).set(user);
    report.queue("reports", sizes.wideQueueDepth()).to(frames);
  }
}
