package org.clockhand.rtl.ndn.node.frame;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Inspected;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.unit.Storage;

/** Inspects the frames that enter at one port, and holds each until it is known what it is. */
public final class Ingress extends Component {
  private record Mark(Field isTaken) implements Bundle {}

  /** The pulses that step its counters. */
  public record Events(Signal frame, Signal damaged, Signal badChecksum) {}

  public final StreamOf<Beat> in;
  public final Wire bypass;

  /** Only those of frames that are taken. Until such a frame has left, it counts as held. */
  public final StreamOf<Report> reports;

  public final StreamOf<Inspected> out;
  public final CopyPort copy;
  public final Signal isEmpty;
  public final Events events;

  /** The cycles from a frame's last beat to its report. */
  public final int latency;

  public Ingress(FrameBundles bundles, Side side) {
    super(side + "_ingress");
    NodeSizes sizes = bundles.sizes();
    int frames = sizes.frames(side);
    header(
        "Holds up to %d frames from %s, in %d beats, and reports those that are taken as NDN. A copy of their bytes can be read until they leave."
            .formatted(frames, side, sizes.bufferBeats()),
        "a frame starts to leave two cycles after its report is due, and then has no gap unless it is too long to be taken.",
        "each report is taken at once.");
    in = StreamOf.input(this, bundles.frames("in", "A beat arrives"));
    bypass = input("bypass", 1).comment("No frame is taken.");
    reports = StreamOf.output(this, bundles.reports(side));
    out = StreamOf.output(this, bundles.inspected());
    copy = CopyPort.ofBuffer(this, sizes);

    section("Queue the beats, and copy their bytes");
    Wire isFull = wire("is_full", 1).comment("It holds as many frames as it may.");
    StreamOf<Beat> beats = in.haltWhen(isFull).queue("frame_beats", sizes.bufferBeats());
    Ram bytes =
        ram("copy", sizes.bufferBeats(), sizes.store().dataBits(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.BUFFERS);
    Reg tail = reg("tail", bytes.addressBits(), 0).comment("Where the next beat goes.");
    when(in.fire(), () -> tail.next(tail.add(1)));
    bytes.write(in.fire(), tail, in.field(Beat::data));
    copy.data().set(bytes.read(copy.reads(), copy.beat()));

    section("Inspect the frame");
    Inspector inspector = instance("inspector", new Inspector(bundles, side));
    latency = inspector.latency;
    inspector.in.valid().set(in.fire());
    inspector.in.copy(in);
    inspector.tail.set(tail);
    inspector.bypass.set(bypass);
    StreamOf<Report> found = inspector.reports;
    Fork<Report> both = found.fork(Fork.Pace.TOGETHER, "taken", "marked");
    both.get(0).keepIf(found.field(Report::isTaken)).to(reports);
    StreamOf<Mark> marks =
        both.get(1).map(new Mark(found.bundle().isTaken())).queue(side + "_marks", frames);

    section("Let it go");
    beats
        .haltWhen(marks.valid().not())
        .map(out.bundle())
        .with(Inspected::isTaken, marks.field(Mark::isTaken))
        .to(out);
    Signal leaves = wire("leaves", beats.fire().and(beats.field(Beat::last)));
    marks.ready().set(leaves);
    Reg held =
        Levels.of(this, "held", frames, inspector.closes, leaves)
            .comment("The frames in the queue.");
    isFull.set(held.high(1));
    isEmpty = output("is_empty", held.none()).comment("It holds no frame that has ended.");

    section("Events to count");
    Signal ends = in.fire().and(in.field(Beat::last));
    events =
        new Events(
            output("counts_frame", ends).comment("A frame has entered."),
            output("counts_damaged", ends.and(in.field(Beat::user))).comment("It is marked."),
            output("counts_bad_checksum", inspector.failsChecksum)
                .comment("Only a checksum kept one from being taken."));
  }
}
