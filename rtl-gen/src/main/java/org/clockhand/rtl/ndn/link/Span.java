package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Counts a run of bytes off, a beat at a time. */
public final class Span {
  /** The lane of its first byte in this beat, and of its last. */
  public final Signal from;

  public final Signal through;

  /** It ends in this beat. */
  public final Signal ends;

  /** With {@code starts}, it is {@code bytes} long from {@code lane}; {@code steps} ends a beat. */
  public Span(
      Component in,
      String name,
      Geometry sizes,
      Signal starts,
      Signal lane,
      Signal bytes,
      Signal steps) {
    Reg first = in.reg(name + "_from", sizes.laneBits()).comment("Its first lane in this beat.");
    Reg end =
        in.reg(name + "_end", sizes.offsetBits())
            .comment("The offset of its last byte from this beat.");
    in.when(
            starts,
            () -> {
              first.next(lane);
              end.next(bytes.add(lane.zeroExtend(end.width())).sub(1));
            })
        .elseWhen(
            steps,
            () -> {
              first.next(0);
              end.next(end.sub(sizes.lanes()));
            });
    from = first;
    ends = in.wire(name + "_ends", sizes.beatOf(end).none());
    through = in.wire(name + "_through", ends.mux(sizes.laneOf(end), ones(sizes.laneBits())));
  }
}
