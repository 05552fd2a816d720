package org.clockhand.rtl.hdl.block;

import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;

import java.util.List;
import java.util.function.Function;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/** Merges streams into one. Of those that offer an item, the first in the list has its turn. */
public final class Arbiter {
  private Arbiter() {}

  /** A turn is one item. */
  public static <B extends Bundle> StreamOf<B> merge(
      Component in, String name, List<StreamOf<B>> sources) {
    return takeTurns(in, name, sources, Stream::ready, false);
  }

  /** A turn ends with an item whose flag {@code last} is set, so frames stay whole. */
  public static <B extends Bundle> StreamOf<B> mergeFrames(
      Component in, String name, List<StreamOf<B>> sources, Bundle.Member<B> last) {
    return takeTurns(in, name, sources, merged -> merged.fire().and(merged.field(last)), false);
  }

  /** The same, but after its turn a source comes behind all others, so that none starves. */
  public static <B extends Bundle> StreamOf<B> shareFrames(
      Component in, String name, List<StreamOf<B>> sources, Bundle.Member<B> last) {
    return takeTurns(in, name, sources, merged -> merged.fire().and(merged.field(last)), true);
  }

  private static <B extends Bundle> StreamOf<B> takeTurns(
      Component in,
      String name,
      List<StreamOf<B>> sources,
      Function<StreamOf<B>, Signal> ends,
      boolean rotates) {
    StreamOf<B> merged = StreamOf.wires(in, name, sources.get(0).bundle());
    Signal offers =
        in.wire(name + "_offers", fromBits(sources.stream().map(Stream::valid).toList()));
    Reg keeper =
        in.reg(name + "_keeper", sources.size(), 0)
            .comment("A bit for the source whose turn goes on, if any.");
    Wire turn = in.wire(name + "_turn", sources.size());
    Signal favoured = rotates ? nextInRing(in, name, offers, turn) : offers;
    turn.set(keeper.any().mux(keeper, lowestSet(favoured)));
    keeper.next(turn.gate(ends.apply(merged).not()));
    merged.valid().set(turn.and(offers).any());
    // The last source needs no select, so its fields may come late in the cycle.
    Signal item = sources.get(sources.size() - 1).packed();
    for (int i = sources.size() - 2; i >= 0; i--) {
      item = turn.bit(i).mux(sources.get(i).packed(), item);
    }
    merged.unpack(item);
    for (int i = 0; i < sources.size(); i++) {
      sources.get(i).ready().set(merged.ready().and(turn.bit(i)));
    }
    return merged;
  }

  /** The offers of the sources after the one that had the last turn, or else all offers. */
  private static Signal nextInRing(Component in, String name, Signal offers, Signal turn) {
    Reg later =
        in.reg(name + "_later", offers.width(), 0)
            .comment("A bit for each source after the one that had the last turn.");
    in.when(turn.any(), () -> later.next(turn.or(turn.sub(1)).not()));
    return offers.and(later).any().mux(offers.and(later), offers);
  }
}
