package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Copying;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Fragment;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Stamped;
import org.clockhand.rtl.ndn.node.frame.CopyPort;
import org.clockhand.rtl.ndn.node.frame.ExtentReader;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Extent;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Inspected;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;
import org.clockhand.rtl.ndn.node.frame.Levels;
import org.clockhand.rtl.unit.Storage;

/** Puts packets together from the frames of up, while those pass. */
public final class Reassembler extends Component {
  public final StreamOf<Report> reports;
  public final Wire time;
  public final CopyPort copy;
  public final StreamOf<Inspected> beats;
  public final StreamOf<Beat> passed;

  /** A packet for each frame that was taken, or else one slice that says there is none. */
  public final StreamOf<Slice> slices;

  public final Map<LinkCounter, Signal> events = new EnumMap<>(LinkCounter.class);

  public Reassembler(FrameBundles frames) {
    super("reassembler");
    var bundles = new FragmentBundles(frames);
    header(
        "Passes the frames from up, and copies each NDN payload or fragment to its packet's row of a RAM. A packet is read from there once it is whole.",
        "a frame that was taken waits until it has a place. Its packet follows its last beat.",
        "no more frames are reported than the buffer holds.");
    reports = StreamOf.input(this, frames.reports(Side.UP));
    time = input("arrival", Geometry.TIME_BITS).comment("When the reported frame ended.");
    copy = CopyPort.ofReader(this, frames.sizes());
    beats = StreamOf.input(this, frames.inspected().named("in"));
    passed = StreamOf.output(this, frames.frames("pass", "A beat passes"));
    slices = StreamOf.output(this, frames.slices("packet"));
    int depth = frames.sizes().frames(Side.UP);

    section("Find each frame's fragment");
    FragmentFinder finder = instance("finder", new FragmentFinder(bundles));
    reports
        .map(finder.frames.bundle())
        .with(Stamped::time, time)
        .queue("unread", depth)
        .to(finder.frames);
    finder.copy.connectTo(copy);

    section("Give it a place");
    ReassemblyTable table = instance("under_way", new ReassemblyTable(bundles));
    finder.fragments.staged("found").to(table.in);

    section("Copy it there as the frame passes");
    Ram rows =
        ram(
                "rows",
                bundles.rows() * bundles.rowBeats(),
                frames.sizes().store().dataBits(),
                ReadDuringWrite.UNDEFINED)
            .purpose(Storage.FRAGMENTS);
    Signal isCopied = copyTo(rows, table.copyings.queue("copyings", depth));

    section("Hold a packet back until its last frame is copied");
    StreamOf<Extent> listed =
        table.extents.staged("gathered").queue("extents", NodeShape.MOST_FRAGMENTS);

    Signal isListed = wire("is_listed", listed.fire().and(listed.field(Extent::endsPacket)));
    // Beside the queue's, one waits in the stage before it and one in the table.
    Reg copied =
        Levels.of(this, "copied", NodeShape.MOST_FRAGMENTS + 2, isCopied, isListed)
            .comment("The frames that are copied, and whose extents are not all taken.");

    var reader = new ExtentReader(this, "row", frames, listed.haltWhen(copied.none()), rows::read);
    reader.slices.to(slices);
    StreamOf<Extent> read = reader.current;
    table.releases.set(
        read.fire()
            .and(read.field(Extent::endsPacket))
            .andNot(read.field(each -> each.purpose().isNothing())));
    table.released.set(read.field(Extent::row));

    section("Events to count");
    count(LinkCounter.FRAGMENTS, table.in.fire().and(table.in.field(Fragment::isFragment)));
    count(LinkCounter.REASSEMBLED, table.reassembles);
    count(LinkCounter.CROWDED_OUT, table.crowdsOut);
  }

  /** Returns whether a frame that was taken ends in this cycle. */
  private Signal copyTo(Ram rows, StreamOf<Copying> copyings) {
    StreamOf<Copying> plan = copyings.staged("copy_plan");
    Signal isTaken = beats.field(Inspected::isTaken);
    beats.haltWhen(isTaken.andNot(plan.valid())).map(passed.bundle()).to(passed);
    Signal steps = wire("steps", beats.fire().and(isTaken));
    Signal ends = wire("ends", steps.and(beats.field(each -> each.beat().last())));
    plan.ready().set(ends);
    Reg index = reg("index", plan.bundle().firstBeat().bits(), 0).comment("Of the next beat.");
    when(steps, () -> index.next(index.add(1).gate(ends.not())));
    Signal first = plan.field(Copying::firstBeat);
    rows.write(
        allOf(
            steps,
            plan.field(Copying::isKept),
            index.ge(first),
            index.le(plan.field(Copying::lastBeat))),
        plan.field(Copying::address).add(index.sub(first).resize(rows.addressBits())),
        beats.field(each -> each.beat().data()));
    return ends;
  }

  private void count(LinkCounter counter, Signal happens) {
    String name = "counts_" + counter.name().toLowerCase(Locale.ROOT);
    events.put(counter, output(name, happens).comment("A pulse for that counter."));
  }
}
