package org.clockhand.rtl.ndn.node.frame;

import java.util.function.BinaryOperator;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Span;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Extent;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Purpose;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;

/** Reads runs of bytes out of a RAM, a beat a cycle, with no pause between them. */
public final class ExtentReader {
  private record Step(Field from, Field through, Field last, Purpose purpose) implements Bundle {}

  /** The run in hand, which is taken as its last beat is read. */
  public final StreamOf<Extent> current;

  public final StreamOf<Slice> slices;

  /** {@code read} connects the RAM's read port to an enable and an address, and gives its data. */
  public ExtentReader(
      Component in,
      String name,
      FrameBundles bundles,
      StreamOf<Extent> extents,
      BinaryOperator<Signal> read) {
    in.section("Read each run of bytes");
    Geometry sizes = bundles.sizes().store();
    Slice slice = bundles.slices(name).bundle();
    current = extents.staged(name + "_extent");
    var steps =
        StreamOf.wires(
            in, "step", new Step(slice.from(), slice.through(), slice.last(), slice.purpose()));
    Signal place = extents.field(Extent::place);
    Span span =
        new Span(
            in,
            "run",
            sizes,
            extents.fire(),
            sizes.laneOf(place),
            extents.field(Extent::bytes),
            steps.fire());
    Reg beat = in.reg("run_beat", sizes.beatOf(place).width()).comment("The next to read.");
    in.when(extents.fire(), () -> beat.next(sizes.beatOf(place)))
        .elseWhen(steps.fire(), () -> beat.next(beat.add(1)));
    steps.valid().set(current.valid());
    current.ready().set(steps.fire().and(span.ends));
    steps.copy(
        current
            .map(steps.bundle())
            .with(Step::from, span.from)
            .with(Step::through, span.through)
            .with(Step::last, span.ends.and(current.field(Extent::endsPacket))));
    slices =
        steps.staged(name + "_read").map(slice).with(Slice::data, read.apply(steps.fire(), beat));
  }
}
