package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;

/** Shifts runs of bytes together into full beats. */
public final class Packer extends Component {
  public final Wire restart;
  public final Wire lead;
  public final StreamOf<Piece> in;
  public final StreamOf<Packed> out;

  public Packer(Bundles bundles) {
    super("packer");
    header(
        "Shifts runs of bytes together into full beats. Bytes that do not fill a beat wait for the next run.",
        "none. The last run takes a second cycle if it spills into another beat.",
        "restart comes before the first run, and after the last beat has been taken.");
    Geometry sizes = bundles.sizes();
    int bits = sizes.laneBits();
    restart = input("restart", 1).comment("Begins anew.");
    lead =
        input("lead", bits)
            .comment("The lane for the first byte; those below it then hold anything.");
    in = StreamOf.input(this, Channel.of("in", "A run of bytes is offered", bundles.piece()));
    out = StreamOf.output(this, bundles.packed("out"));
    Reg fill = reg("fill", bits).comment("How many bytes wait.");
    Reg flushes = reg("flushes", 1, 0).comment("They are the last.");

    section("Turn the run, so that it follows the waiting bytes");
    Signal turn = wire("turn", fill.sub(in.field(Piece::from)));
    Signal turned = in.field(Piece::data);
    for (int bit = 0; bit < bits; bit++) {
      int by = Byte.SIZE << bit;
      Signal further = concat(turned.low(turned.width() - by), turned.high(by));
      turned = wire("turned_" + (1 << bit), turn.bit(bit).mux(further, turned));
    }
    Signal span = wire("span", in.field(Piece::through).sub(in.field(Piece::from)));
    Signal top =
        wire("top", fill.zeroExtend(bits + 1).add(span.zeroExtend(bits + 1)))
            .comment("The lane of its last byte, counting on into the next beat.");
    Signal spills = top.bit(bits);
    Signal fills = wire("fills", spills.or(top.low(bits).all()));

    section("Offer a beat");
    Signal through =
        wire("through", flushes.mux(fill.sub(1), spills.mux(ones(bits), top.low(bits))));
    Signal used = wire("used", sizes.lanesThrough(through));
    List<Signal> lanes = new ArrayList<>();
    for (Signal fresh : split(turned, Byte.SIZE)) {
      int lane = lanes.size();
      if (lane == sizes.lanes() - 1) {
        lanes.add(fresh.gate(used.bit(lane)));
        break;
      }
      Reg waiting = reg("waiting_" + lane, Byte.SIZE).comment("The byte that waits in this lane.");
      Signal waits = wire("waits_" + lane, fill.gt(lane));
      when(in.fire().and(waits.implies(spills)), () -> waiting.next(fresh));
      lanes.add(waits.mux(waiting, fresh).gate(used.bit(lane)));
    }
    in.ready().set(out.ready().andNot(flushes));
    out.valid().set(flushes.or(in.valid().and(fills.or(in.field(Piece::last)))));
    out.field(Packed::data).set(fromBits(lanes));
    out.field(Packed::through).set(through);
    out.field(Packed::last).set(flushes.or(in.field(Piece::last).andNot(spills)));

    section("Count the waiting bytes");
    when(restart, () -> fill.next(lead)).elseWhen(in.fire(), () -> fill.next(top.low(bits).add(1)));
    when(out.ready(), () -> flushes.next(allOf(in.fire(), in.field(Piece::last), spills)));
  }
}
