package org.clockhand.rtl.hdl.block;

import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.elaboration.Origin;

/** A queue, in a RAM unless it holds just one item. */
public final class Queue<B extends Bundle> extends Component {
  /** The purpose of its RAM, in cost reports. */
  public static final String PURPOSE = "buffers";

  public final StreamOf<B> in;
  public final StreamOf<B> out;
  public final Wire empty;

  /** Its module is called after {@code name}. The depth is a power of two. */
  public Queue(String name, B bundle, int depth) {
    super(name + "_queue");
    if (Integer.bitCount(depth) != 1) {
      throw Origin.errorHere(
          "the queue '%s' cannot hold %d items. Choose a power of two.".formatted(name, depth));
    }
    header(
        depth == 1
            ? "A queue of one item, in a register."
            : "A queue of "
                + depth
                + " items. The one at its head waits in the RAM's output register, and keeps its word until it is taken.",
        (depth == 1 ? "one cycle" : "two cycles") + ". in_ready and out_valid come from registers.",
        "nothing: in_valid may depend on in_ready, which falls only when an item goes in.");
    in = StreamOf.input(this, Channel.of("in", "An item is offered", bundle));
    out = StreamOf.output(this, Channel.of("out", "The oldest item is offered", bundle));
    empty = output("empty", 1).comment("It holds no item, not even one on its way to the head.");
    if (depth == 1) {
      inRegister();
    } else {
      inRam(depth);
    }
  }

  private void inRegister() {
    section("Hold the item until it is taken");
    Reg full = reg("full", 1, 0).comment("It holds an item.");
    Reg item = reg("item", in.packed().width()).comment("That item.");
    full.next(in.fire().or(out.stalled()));
    when(in.fire(), () -> item.next(in.packed()));
    in.ready().set(full.not());
    empty.set(full.not());
    out.valid().set(full);
    out.unpack(item);
  }

  private void inRam(int depth) {
    int bits = Sizes.addressBits(depth);
    Ram items =
        ram("items", depth, in.packed().width(), ReadDuringWrite.UNDEFINED).purpose(PURPOSE);

    section("Count the items");
    Reg count = reg("count", bits + 1, 0).comment("With the one at the head.");
    when(in.fire().ne(out.fire()), () -> count.next(in.fire().mux(count.add(1), count.sub(1))));
    in.ready().set(count.bit(bits).not());
    empty.set(count.none());

    section("Write at the tail");
    Reg tail = reg("tail", bits, 0).comment("The next word to write.");
    items.write(in.fire(), tail, in.packed());
    when(in.fire(), () -> tail.next(tail.add(1)));

    section("Read ahead");
    Reg next = reg("next", bits, 0).comment("The next word to read.");
    Reg shows = reg("shows", 1, 0).comment("The RAM's output is the head.");
    Signal reads = wire("reads", shows.mux(out.ready().and(count.high(bits).any()), empty.not()));
    shows.next(reads.or(out.stalled()));
    when(reads, () -> next.next(next.add(1)));
    out.valid().set(shows);
    out.unpack(items.read(reads, next));
  }
}
