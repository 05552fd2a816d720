package org.clockhand.testbench.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * Stands round a stream block in a proof. Each source numbers its items, so a sink that sees the
 * right numbers has lost, repeated and reordered none. All else about the inputs is free.
 */
final class BlockRig extends Component {
  record Item(Field number, Field origin, Field last) implements Bundle {}

  private static final int BITS = 3;
  private static final int PATIENCE = 4;
  private static final Item ITEM =
      new Item(
          Field.number("number", BITS, "Its place in its source's order"),
          Field.number("origin", 2, "Its source"),
          Field.flag("last", "It ends a frame"));

  private final List<Signal> willing = new ArrayList<>();
  private final List<Signal> moves = new ArrayList<>();
  private int sources;
  private int counters;

  BlockRig() {
    super("rig");
  }

  StreamOf<Item> source() {
    String name = "in" + sources;
    StreamOf<Item> in = StreamOf.input(this, Channel.of(name, "An item is offered", ITEM));
    in.assumeHandshake(this);
    assume(name + "_counts", in.field(Item::number).eq(count(in.fire())));
    assume(name + "_signs", in.field(Item::origin).eq(sources++));
    willing.add(in.valid());
    return in;
  }

  /** Takes the items at a port, where they must obey the handshake. */
  StreamOf<Item> sink(StreamOf<Item> items) {
    String name = "out" + moves.size();
    StreamOf<Item> out = StreamOf.output(this, Channel.of(name, "An item is offered", ITEM));
    items.to(out);
    out.assertHandshake(this);
    willing.add(out.ready());
    moves.add(out.fire());
    return out;
  }

  /** The items of one source are numbered 0, {@code step}, and so on. */
  void expect(StreamOf<Item> out, int origin, int step) {
    Signal isItsOwn = out.valid().and(out.field(Item::origin).eq(origin));
    Signal next = count(isItsOwn.and(out.ready())).mul(step).low(BITS);
    assertThat("in_order_" + counters, isItsOwn.implies(out.field(Item::number).eq(next)));
  }

  void expectAll(StreamOf<Item> items) {
    StreamOf<Item> out = sink(items);
    assertThat("has_a_source_" + counters, out.valid().implies(out.field(Item::origin).none()));
    expect(out, 0, 1);
  }

  /** Says that the block, too, lets items move only while this is high. */
  void needs(Signal condition) {
    willing.add(condition);
  }

  /** While every source offers and every sink is ready, each sink soon gets an item. */
  void expectProgress() {
    for (int sink = 0; sink < moves.size(); sink++) {
      Reg idle = reg("idle" + sink, BITS, 0);
      idle.next(idle.add(1).gate(allOf(willing).andNot(moves.get(sink))));
      assertThat("progress" + sink, idle.lt(PATIENCE));
    }
  }

  private Signal count(Signal event) {
    Reg count = reg("count" + counters++, BITS, 0);
    when(event, () -> count.next(count.add(1)));
    return count;
  }
}
