package org.clockhand.rtl.ndn.link;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles.Piece;

/** Reads a range of the input buffer, a piece for each beat that it touches. */
public final class RangeReader {
  /** At least one byte. */
  public record Range(Signal place, Signal bytes) {}

  /** A piece is withdrawn in a cycle in which the buffer served another reader. */
  public final StreamOf<Piece> pieces;

  /**
   * @param starts a pulse, when the last range is done
   * @param hungry whether a piece is likely to be taken in the next cycle
   */
  public RangeReader(
      Component in, Bundles bundles, Tap tap, Range range, Signal starts, Signal hungry) {
    Geometry sizes = bundles.sizes();
    in.section(
        "Read a range of the input buffer",
        "The read port is shared, and holds nothing. So a beat is read again in each cycle until its piece is taken.");
    pieces = StreamOf.wires(in, "piece", bundles.piece());
    Span span =
        new Span(
            in, "range", sizes, starts, sizes.laneOf(range.place()), range.bytes(), pieces.fire());
    Reg busy = in.reg("reading", 1, 0).comment("Pieces of the range are left.");
    busy.next(starts.or(busy.andNot(pieces.fire().and(span.ends))));
    Reg beat = in.reg("range_beat", sizes.bufferBits()).comment("The beat of the next.");
    Signal nextBeat =
        in.wire(
            "next_beat",
            starts.mux(sizes.beatOf(range.place()), pieces.fire().mux(beat.add(1), beat)));
    beat.next(nextBeat);
    tap.wants().set(starts.or(busy.and(hungry)));
    tap.beat().set(nextBeat);
    pieces.valid().set(busy.and(tap.loaded()));
    pieces.field(Piece::data).set(tap.data());
    pieces.field(Piece::from).set(span.from);
    pieces.field(Piece::through).set(span.through);
    pieces.field(Piece::last).set(span.ends);
  }
}
