package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.payload.AxiPayloads;
import org.clockhand.rtl.unit.BusAttributes;

/** The ports of a content store, and how streams inside are joined to them. */
final class Pins {
  private static final int INCR = 1;

  /** Modifiable, and not bufferable: a write's response must tell whether it reached the memory. */
  private static final int CACHE = 0b0010;

  private final Component top;
  private final Map<String, Wire> wires = new LinkedHashMap<>();
  private final List<String> buses = new ArrayList<>();

  Pins(Component top, ContentStorePorts ports) {
    this.top = top;
    for (var pin : ports.pins()) {
      Field port = pin.field();
      Wire wire =
          pin.isInput()
              ? top.input(port.name(), port.bits())
              : top.output(port.name(), port.bits());
      wires.put(port.name(), wire.comment(Streams.meaning(port)));
    }
    List.of(ContentStorePorts.IN, ContentStorePorts.REPLY, ContentStorePorts.PASS)
        .forEach(bus -> group(BusAttributes.STREAM, bus));
    group(BusAttributes.MEMORY, ContentStorePorts.MEMORY);
    BusAttributes.tieToClockAndReset(top, buses);
  }

  Wire named(String port) {
    return Objects.requireNonNull(wires.get(port), port);
  }

  /** Feeds a stream from the ports whose names start so. */
  void receive(String prefix, Stream sink) {
    sink.valid().set(named(prefix + "valid"));
    named(prefix + "ready").set(sink.ready().andNot(top.inReset()));
    sink.fields().forEach(field -> sink.field(field.name()).set(named(prefix + field.name())));
  }

  void send(String prefix, Stream source) {
    named(prefix + "valid").set(source.valid().andNot(top.inReset()));
    source.ready().set(named(prefix + "ready"));
    source.fields().forEach(field -> named(prefix + field.name()).set(source.field(field.name())));
  }

  void connect(AxiPayloads memory, Geometry sizes) {
    String bus = ContentStorePorts.MEMORY + "_";
    send(bus + "aw", memory.aw);
    send(bus + "w", memory.w);
    receive(bus + "b", memory.b);
    send(bus + "ar", memory.ar);
    receive(bus + "r", memory.r);
    named(bus + "wstrb").set(ones(sizes.lanes()));
    for (String channel : List.of(bus + "aw", bus + "ar")) {
      named(channel + "id").set(0);
      named(channel + "size").set(sizes.laneBits());
      named(channel + "burst").set(INCR);
      named(channel + "cache").set(CACHE);
      named(channel + "prot").set(0);
    }
  }

  private void group(String protocol, String bus) {
    List<String> signals =
        wires.keySet().stream()
            .filter(name -> name.startsWith(bus + "_"))
            .map(name -> name.substring(bus.length() + 1))
            .toList();
    if (!signals.isEmpty()) {
      buses.add(bus);
      BusAttributes.group(top, protocol, bus, signals);
    }
  }
}
