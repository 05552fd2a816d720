package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Queue;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Arrival;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.unit.Bits;

/** Measures and stamps the frames on their way into the input buffer. */
final class Receiver extends Component {
  final StreamOf<Beat> in;
  final Wire now;
  final StreamOf<Beat> out;
  final Wire tail;
  final StreamOf<Arrival> frames;
  final Signal oldestBegun;
  final Signal oldestBase;
  final Signal oldestBytes;

  Receiver(Bundles bundles) {
    super("receiver");
    Geometry sizes = bundles.sizes();
    header(
        "Measures and stamps the frames on their way into the input buffer. A frame is reported once no more of it can matter, which is after at most %d beats. So one of any length gets through."
            .formatted(sizes.windowBeats()),
        "none for a beat. A frame is reported within three cycles of its last beat that matters.",
        "now_ms is seen at least once between two of its wraps.");
    in = StreamOf.input(this, bundles.beats("in", "A beat arrives"));
    now = input("now_ms", Integer.SIZE).comment("The time.");
    out = StreamOf.output(this, bundles.beats("out", "It goes to the input buffer"));
    tail = input("tail", sizes.bufferBits()).comment("Where it will lie there.");
    frames = StreamOf.output(this, bundles.frames());
    Signal time = time();

    section("Pass the beats on");
    Queue<Arrival> reports =
        instance("reports", new Queue<>("reports", frames.bundle(), sizes.wideQueueDepth()));
    in.haltWhen(reports.in.ready().not()).to(out);

    section("Measure the frame");
    Reg open = reg("measuring", 1, 0).comment("A frame has begun, and more of it may matter.");
    Reg skipping = reg("skipping", 1, 0).comment("The rest of this frame does not matter.");
    Reg closed = reg("closed", 1, 0).comment("A frame's report waits to be queued.");
    Reg beats = reg("beats", sizes.beatBits(), 0).comment("The beats of the open frame.");
    Reg bytes = reg("bytes", sizes.offsetBits()).comment("Its bytes.");
    Reg base = reg("base", sizes.bufferBits()).comment("Where it starts.");
    Reg began = reg("began", Geometry.TIME_BITS).comment("When.");
    Reg user = reg("user", sizes.shape().userBits()).comment("The tuser of its first beat.");
    Signal isFull = wire("is_full", in.field(Beat::keep).all());
    Signal closes =
        wire(
            "closes", anyOf(in.field(Beat::last), isFull.not(), beats.eq(sizes.windowBeats() - 1)));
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
    closed.next(counts.and(closes).or(reports.in.stalled()));

    section(
        "Report it",
        "The parser need not wait for that: while no report is queued, it is shown the frame that is arriving.");
    reports.in.valid().set(closed);
    reports.in.field(Arrival::base).set(base);
    reports.in.field(Arrival::bytes).set(bytes);
    reports.in.field(Arrival::time).set(began);
    reports.in.field(Arrival::user).set(user);
    reports.out.to(frames);
    Signal queued = reports.out.valid();
    oldestBegun =
        output("oldest_begun", queued.or(reports.empty.and(open.or(closed))))
            .comment("There is a frame to parse.");
    oldestBase =
        output("oldest_base", queued.mux(reports.out.field(Arrival::base), base))
            .comment("Where it starts.");
    oldestBytes =
        output("oldest_bytes", queued.mux(reports.out.field(Arrival::bytes), bytes))
            .comment("How many of its bytes are in the input buffer.");
  }

  private Signal time() {
    section("Count the wraps of now_ms", "The count stops at all ones, and then nothing is fresh.");
    Signal before = delay("last_now", now, 0).comment("now_ms a cycle ago.");
    Reg wraps = reg("wraps", Geometry.WRAP_BITS, 0).comment("Its steps back until then.");
    Signal wrapsNow =
        wire("wraps_now", now.lt(before).andNot(wraps.all()).mux(wraps.add(1), wraps));
    wraps.next(wrapsNow);
    return concat(wrapsNow, now);
  }
}
