package org.clockhand.rtl.unit;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/**
 * The ports of a top module, as its spec declares them. Its buses carry the attributes by which
 * Vivado's block designer knows them.
 */
public final class TopPorts {
  /** Why {@link #receive} and {@link #send} do more than connect. */
  public static final String GATED =
      "A reset takes a clock edge, and AXI allows no transfer from the start of one. So rst gates each valid and ready at once.";

  private static final String INFO = "X_INTERFACE_INFO";
  private static final String PARAMETER = "X_INTERFACE_PARAMETER";

  private final Component top;
  private final Map<Field, Wire> wires = new HashMap<>();

  public TopPorts(Component top, Ports ports) {
    this.top = top;
    ports.pins().forEach(pin -> wires.put(pin.field(), top.port(pin)));
    ports.buses().forEach(this::group);
    if (!ports.buses().isEmpty()) {
      tieToClockAndReset(ports.buses().stream().map(Bus::name).toList());
    }
  }

  public Wire get(Field port) {
    Wire wire = wires.get(port);
    if (wire == null) {
      throw new InputException(
          "This design has no such port %s. Take its ports from its own spec."
              .formatted(port.name()));
    }
    return wire;
  }

  public <B extends Bundle> StreamOf<B> stream(Channel<B> channel) {
    return StreamOf.over(channel, true, pin -> get(pin.field()));
  }

  /** Feeds {@code sink} from a channel of a bus. */
  public <B extends Bundle> void receive(Channel<B> channel, StreamOf<B> sink) {
    StreamOf<B> port = stream(channel);
    sink.valid().set(port.valid());
    port.ready().set(sink.ready().andNot(top.inReset()));
    sink.copy(port);
  }

  /** Puts items out on a channel of a bus. */
  public <B extends Bundle> void send(StreamOf<B> source, Channel<B> channel) {
    StreamOf<B> port = stream(channel);
    port.valid().set(source.valid().andNot(top.inReset()));
    source.ready().set(port.ready());
    port.copy(source);
  }

  /** Joins these ports to the same ones of a module inside. */
  public void passOn(Ports ports, HasTopPorts inner) {
    for (Pin pin : ports.pins()) {
      Wire outside = get(pin.field());
      Wire inside = inner.port(pin.field());
      if (pin.isInput()) {
        inside.set(outside);
      } else {
        outside.set(inside);
      }
    }
  }

  /** Drives a {@code stat_} output: the cycles with this event since the reset, two cycles late. */
  public void count(Field port, Signal event) {
    top.section(
        "Count events",
        "Each event is registered first, so that its counter's enable loads no other path.");
    String name = port.name().replaceFirst("^stat_", "");
    Reg total = top.reg(name, port.bits(), 0).comment("Drives " + port.name() + ".");
    top.when(
        top.delay(name + "_step", event, 0).comment("It steps at the next edge."),
        () -> total.next(total.add(1)));
    get(port).set(total);
  }

  /** Vivado adds no port to an interface that is declared by attributes, so each needs its own. */
  private void group(Bus bus) {
    String protocol = bus instanceof AxiStream ? "axis" : "aximm";
    for (Pin pin : bus.pins()) {
      String port = pin.field().name();
      String signal = port.substring(bus.name().length() + 1).toUpperCase(Locale.ROOT);
      top.attribute(
          port, INFO, "xilinx.com:interface:%s:1.0 %s %s".formatted(protocol, bus.name(), signal));
    }
  }

  /** The rate is left out, so that the block design's clock sets it. */
  private void tieToClockAndReset(List<String> buses) {
    top.comment("The X_INTERFACE attributes are for Vivado's block designer.");
    top.attribute("clk", INFO, "xilinx.com:signal:clock:1.0 clk CLK");
    top.attribute(
        "clk", PARAMETER, "ASSOCIATED_BUSIF " + String.join(":", buses) + ", ASSOCIATED_RESET rst");
    top.attribute("rst", INFO, "xilinx.com:signal:reset:1.0 rst RST");
    top.attribute("rst", PARAMETER, "POLARITY ACTIVE_HIGH");
  }
}
