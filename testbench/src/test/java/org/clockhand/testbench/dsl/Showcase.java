package org.clockhand.testbench.dsl;

import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.SkidBuffer;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;

/**
 * Most of the DSL in one design: it clears a RAM of each kind, then reads and writes them as a
 * stream says. No output is ever undefined, though RAM words and stream payloads are.
 */
final class Showcase extends Component {
  private enum Phase {
    CLEAR,
    SERVE
  }

  private static final class Hand extends Component {
    final Wire advance = input("advance", 1);
    final Wire position;

    Hand(int size) {
      super("hand");
      Reg hand = reg("hand", Sizes.addressBits(size), 0);
      when(advance, () -> hand.next(wrapIncrement(hand, size)));
      position = output("position", hand);
      assertThat("in_ring", hand.lt(size));
    }
  }

  final Map<String, Wire> inputs = new LinkedHashMap<>();
  final Map<String, Wire> outputs = new LinkedHashMap<>();

  Showcase(int depth, int width) {
    super("showcase");
    Stream in = Stream.input(this, "in", width);
    Wire mask = input("mask", width);
    Wire read = input("read", 1);
    Wire step = input("step", 1);
    inputs.put("in_valid", in.valid());
    inputs.put("in_data", in.data());
    inputs.put("mask", mask);
    inputs.put("read", read);
    inputs.put("step", step);
    outputs.put("in_ready", in.ready());

    StateMachine<Phase> phase = stateMachine("phase", Phase.class, Phase.CLEAR);
    Signal clearing = wire("clearing", phase.is(Phase.CLEAR));
    Stream items = RegisterStage.after(this, "stage", SkidBuffer.after(this, "skid", in));
    items.ready().set(clearing.not().and(mask.parity().or(step)));
    items.assertHandshake(this);

    Hand writer = instance("writer", new Hand(depth));
    Hand reader = instance("reader", new Hand(depth));
    Signal write = wire("write", clearing.or(items.fire()));
    writer.advance.set(write.and(clearing.or(mask.bit(0))));
    reader.advance.set(step);
    phase.in(Phase.CLEAR, () -> when(writer.position.eq(depth - 1), () -> phase.go(Phase.SERVE)));

    Signal value = wire("value", items.data().gate(items.fire()));
    Signal collides = write.and(writer.position.eq(reader.position));
    for (ReadDuringWrite rule : ReadDuringWrite.values()) {
      String name = rule.name().toLowerCase(Locale.ROOT);
      Ram whole = ram(name + "_whole", depth, width, rule);
      Ram masked = ram(name + "_masked", depth, width, rule);
      whole.write(write, writer.position, value);
      masked.write(write, writer.position, value, clearing.mux(ones(width), mask));
      Reg defined = reg(name + "_defined", 1, 0);
      Signal spoilt = rule == ReadDuringWrite.UNDEFINED ? clearing.or(collides) : clearing;
      when(read, () -> defined.next(spoilt.not()));
      show(name + "_whole", whole.read(read, reader.position).gate(defined));
      show(name + "_masked", masked.read(read, reader.position).gate(defined));
      cover(name + "_written", whole.word(depth - 1).all());
    }
    show("first", encode(lowestSet(value)));
    show("count", countOnes(value));
    show("hash", value.mul(0x9e37).high(4));
  }

  private void show(String name, Signal value) {
    outputs.put(name, output(name, value));
  }
}
