package org.clockhand.rtl.ndn.node;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.model.spec.port.Axi4Lite.ReadValue;
import org.clockhand.model.spec.port.Axi4Lite.RegisterAddress;
import org.clockhand.model.spec.port.Axi4Lite.WriteStatus;
import org.clockhand.model.spec.port.Axi4Lite.WrittenValue;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;

/** A node's registers, behind AXI4-Lite. */
final class Registers extends Component {
  final StreamOf<RegisterAddress> aw;
  final StreamOf<WrittenValue> w;
  final StreamOf<WriteStatus> b;
  final StreamOf<RegisterAddress> ar;
  final StreamOf<ReadValue> r;

  final Wire bypass;
  final Wire flushes;
  final Wire purges;
  final StreamOf<Slice> purge;
  final Wire commandIsDone;
  final Wire isIdle;

  private final Map<Integer, Wire> events = new TreeMap<>();
  private final Reg isBusy;

  Registers(FrameBundles bundles) {
    super("registers");
    header(
        "The node's registers and counters. A write takes effect in the cycle in which its address and its value are taken, which is the same one.",
        "two cycles to a write's response, and one to a read's. No access waits for a stream.",
        "nothing.");
    Axi4Lite bus = NodePorts.REGISTERS;
    aw = StreamOf.input(this, bus.aw().named("aw"));
    w = StreamOf.input(this, bus.w().named("w"));
    b = StreamOf.output(this, bus.b().named("b"));
    ar = StreamOf.input(this, bus.ar().named("ar"));
    r = StreamOf.output(this, bus.r().named("r"));
    bypass = output("bypass", 1).comment("No frame is to be taken.");
    flushes = output("flushes", 1).comment("A flush is written.");
    purges = output("purges", 1).comment("A purge is.");
    purge = StreamOf.output(this, bundles.slices("purge"));
    commandIsDone = input("command_is_done", 1).comment("Either has had its turn.");
    isIdle = input("is_idle", 1).comment("All that has come in has been dealt with.");

    section("Write");
    isBusy = reg("is_busy", 1, 0).comment("A flush or a purge awaits its turn.");
    write(bundles);
    read(counters(bundles.sizes().store().shape().counterBits()));
  }

  /** The input that steps the counter at this address. */
  Wire event(int address) {
    return Objects.requireNonNull(events.get(address));
  }

  private void write(FrameBundles bundles) {
    Reg takes = reg("takes", 1, 0).comment("Both halves of a write are taken.");
    Reg responds = reg("responds", 1, 0).comment("Its response is on offer.");
    takes.next(allOf(aw.valid(), w.valid(), takes.or(responds).not()));
    responds.next(takes.or(b.stalled()));
    aw.ready().set(takes);
    w.ready().set(takes);
    b.valid().set(responds);

    Signal address = aw.field(RegisterAddress::addr);
    Signal value = w.field(WrittenValue::data);
    int longest = NodeRegisters.longestName(bundles.sizes().store().shape());
    Signal isWhole = w.field(WrittenValue::strb).all();
    Signal mayCommand = wire("may_command", isWhole.andNot(isBusy));
    Signal toBypass = allowed(Register.BYPASS, isWhole.and(is(address, Register.BYPASS)));
    Signal toFlush = allowed(Register.FLUSH, mayCommand.and(is(address, Register.FLUSH)));
    Signal toPurge =
        allowed(
            Register.PURGE,
            allOf(mayCommand, is(address, Register.PURGE), value.any(), value.le(longest)));
    Signal toName = allowed(Register.NAME, mayCommand.and(address.ge(Register.NAME.address)));
    Reg isRefused = reg("write_is_refused", 1).comment("The write changed nothing.");
    when(takes, () -> isRefused.next(anyOf(toBypass, toFlush, toPurge, toName).not()));
    b.field(WriteStatus::resp).set(response(isRefused));

    Reg bypasses = reg("bypasses", 1, 0).comment("Drives bypass.");
    when(takes.and(toBypass), () -> bypasses.next(value.bit(0)));
    bypass.set(bypasses);
    flushes.set(takes.and(toFlush));
    purges.set(takes.and(toPurge));
    isBusy.next(anyOf(flushes, purges, isBusy.andNot(commandIsDone)));

    section("Keep the name to purge", "Words beyond the longest name are dropped.");
    PurgePacket packet = instance("purge_packet", new PurgePacket(bundles));
    Signal word = wire("name_word", wordOf(address.sub(Register.NAME.address)));
    packet.writes.set(allOf(takes, toName, word.lt(Sizes.ceilDiv(longest, Integer.BYTES))));
    packet.address.set(word.low(packet.address.width()));
    packet.value.set(value);
    packet.starts.set(purges);
    packet.slices.to(purge);
  }

  /** What is on offer is decoded in the cycle before it is taken. */
  private Signal allowed(Register register, Signal isAllowed) {
    return delay("to_" + register.name().toLowerCase(Locale.ROOT), isAllowed)
        .comment("The write on offer is to " + register + ", and is allowed.");
  }

  /** By their addresses. */
  private Map<Integer, Signal> counters(int bits) {
    section("Count events", "Each is registered first, so that its counter loads no other path.");
    Map<Integer, Signal> totals = new TreeMap<>();
    for (NodeRegisters.Entry counter : NodeRegisters.counters()) {
      String name = counter.name().toLowerCase(Locale.ROOT);
      Wire event = input("counts_" + name, 1).comment("A pulse for " + counter.name() + ".");
      Reg total = reg(name, bits, 0).comment(counter.meaning() + ".");
      when(
          delay(name + "_step", event, 0).comment("It steps at the next edge."),
          () -> total.next(total.add(1)));
      events.put(counter.address(), event);
      totals.put(counter.address(), total.zeroExtend(Long.SIZE));
    }
    return totals;
  }

  private void read(Map<Integer, Signal> counters) {
    section(
        "Read", "A counter's low word is read together with its high word, which is then held.");
    Signal address = ar.field(RegisterAddress::addr);
    List<Signal> chosen = new ArrayList<>();
    counters
        .keySet()
        .forEach(at -> chosen.add(address.high(address.width() - 3).eq(at / Long.BYTES)));
    Signal choice = wire("counter_choice", fromBits(chosen));
    Signal total = wire("chosen_total", oneHotSelect(choice, List.copyOf(counters.values())));
    Signal isHigh = address.bit(2);
    Reg high = reg("high_word", Integer.SIZE, 0).comment("Of the counter that was read last.");
    when(allOf(ar.fire(), choice.any(), isHigh.not()), () -> high.next(total.high(Integer.SIZE)));

    Map<Register, Signal> others = new EnumMap<>(Register.class);
    others.put(Register.VERSION, constant(NodeRegisters.VERSION, Integer.SIZE));
    others.put(Register.BYPASS, bypass);
    others.put(Register.BUSY, isBusy);
    others.put(Register.IDLE, isIdle.andNot(isBusy));
    List<Signal> values =
        new ArrayList<>(List.of(isHigh.mux(high.gate(choice.any()), total.low(Integer.SIZE))));
    List<Signal> known = new ArrayList<>(List.of(choice.any()));
    others.forEach(
        (register, value) -> {
          values.add(value.zeroExtend(Integer.SIZE).gate(is(address, register)));
          known.add(is(address, register));
        });
    ar.map(r.bundle())
        .with(ReadValue::data, anyOf(values))
        .with(ReadValue::resp, response(anyOf(known).not()))
        .queue("read_value", 1)
        .to(r);
  }

  private static Signal is(Signal address, Register register) {
    return wordOf(address).eq(register.address / Integer.BYTES);
  }

  private static Signal wordOf(Signal address) {
    return address.high(address.width() - 2);
  }

  private static Signal response(Signal isRefused) {
    return constant(NodeRegisters.SLAVE_ERROR, 2).gate(isRefused);
  }
}
