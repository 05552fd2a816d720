package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.node.frame.CopyPort;

/** Eight bytes of a port's buffer, from a place that moves on by up to eight at a time. */
final class WordWindow {
  /** Those at the place. They are there three cycles after a start, and one after a move. */
  final Signal bytes;

  /** {@code fills} must be high in the two cycles after {@code starts}. */
  WordWindow(
      Component in,
      Geometry sizes,
      CopyPort copy,
      Signal starts,
      Signal place,
      Signal fills,
      Signal distance) {
    in.section("Read ahead, a word at a time");
    int laneBits = Sizes.addressBits(Long.BYTES);
    Reg word = in.reg("word", place.width() - laneBits).comment("The word that was read last.");
    Reg low = in.reg("low", Long.SIZE).comment("The word in which the place lies.");
    Reg high = in.reg("high", Long.SIZE).comment("The one after it.");
    Reg lane = in.reg("lane", laneBits).comment("The place within that first word.");
    Signal moved = in.wire("moved", lane.zeroExtend(laneBits + 1).add(distance));
    Signal shifts = in.wire("shifts", fills.or(moved.high(1)));
    Signal next = in.wire("next_word", starts.mux(place.high(word.width()), word.add(1)));
    Signal beat = copy.read(starts.or(shifts), next.high(copy.beat().width()));
    Signal fetched =
        sizes.isWide()
            ? select(word.low(sizes.laneBits() - laneBits), split(beat, Long.SIZE))
            : beat;
    lane.next(starts.mux(place.low(laneBits), moved.low(laneBits)));
    in.when(starts.or(shifts), () -> word.next(next));
    in.when(
        shifts,
        () -> {
          low.next(high);
          high.next(fetched);
        });
    Signal both = in.wire("shifted", concat(high, low).shiftRight(concat(lane, zeros(3))));
    bytes = in.delay("window", both.low(Long.SIZE)).comment("The eight bytes at the place.");
  }
}
