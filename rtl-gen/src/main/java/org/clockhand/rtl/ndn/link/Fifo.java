package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/** A queue, in a RAM unless it holds just one item. */
public final class Fifo extends Component {
  public final Stream in;
  public final Stream out;
  public final Wire empty;

  /** The depth is a power of two. */
  public Fifo(List<Stream.Field> fields, int depth) {
    super("fifo");
    header(
        depth == 1
            ? "A queue of one item, in a register."
            : "A queue of "
                + depth
                + " items. The one at its head waits in the RAM's output register, and keeps its word until it is taken.",
        (depth == 1 ? "one cycle" : "two cycles") + ". in_ready and out_valid come from registers.",
        "nothing: in_valid may depend on in_ready, which falls only when an item goes in.");
    in = Stream.input(this, "in", fields);
    out = Stream.output(this, "out", fields);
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
    Reg item = reg("item", width(in.fields())).comment("That item.");
    full.next(in.fire().or(out.stalled()));
    when(in.fire(), () -> item.next(pack(in)));
    in.ready().set(full.not());
    empty.set(full.not());
    out.valid().set(full);
    unpack(item, out);
  }

  private void inRam(int depth) {
    int bits = Sizes.addressBits(depth);
    Ram items =
        ram("items", depth, width(in.fields()), ReadDuringWrite.UNDEFINED).purpose(Storage.BUFFERS);

    section("Count the items");
    Reg count = reg("count", bits + 1, 0).comment("With the one at the head.");
    when(in.fire().ne(out.fire()), () -> count.next(in.fire().mux(count.add(1), count.sub(1))));
    in.ready().set(count.bit(bits).not());
    empty.set(count.none());

    section("Write at the tail");
    Reg tail = reg("tail", bits, 0).comment("The next word to write.");
    items.write(in.fire(), tail, pack(in));
    when(in.fire(), () -> tail.next(tail.add(1)));

    section("Read ahead");
    Reg next = reg("next", bits, 0).comment("The next word to read.");
    Reg shows = reg("shows", 1, 0).comment("The RAM's output is the head.");
    Signal reads = wire("reads", shows.mux(out.ready().and(count.high(bits).any()), empty.not()));
    shows.next(reads.or(out.stalled()));
    when(reads, () -> next.next(next.add(1)));
    out.valid().set(shows);
    unpack(items.read(reads, next), out);
  }

  /** Adds a queue to {@code parent}, feeds it from {@code source}, and returns its output. */
  public static Stream after(Component parent, String name, Stream source, int depth) {
    Fifo queue = parent.instance(name, new Fifo(source.fields(), depth));
    source.connectTo(queue.in);
    return queue.out;
  }

  private static int width(List<Stream.Field> fields) {
    return fields.stream().mapToInt(Stream.Field::width).sum();
  }

  private static Signal pack(Stream stream) {
    return fromBits(stream.fields().stream().map(field -> stream.field(field.name())).toList());
  }

  private static void unpack(Signal word, Stream stream) {
    int low = 0;
    for (Stream.Field field : stream.fields()) {
      stream.field(field.name()).set(word.slice(low + field.width() - 1, low));
      low += field.width();
    }
  }
}
