package org.clockhand.testbench.cosim.bench;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Slice;

/**
 * Finds a design's buses by their prefixes, and gives each port whole words in the record of a
 * cycle. Names come from a bus's declaration, and widths from the design.
 */
final class BenchPorts {
  /** For the names of its fields. */
  static final AxiStream.Beat STREAM_BEAT = AxiStream.Beat.ofFrames(Byte.SIZE, 1);

  /** The record's first word says whether the outputs count, and its second is the reset. */
  private static final Place OUTSIDE_RESET = new Place(0, 0, 1);

  /** The fields that a design has on a channel. */
  private record Found(List<Field> fields) implements Bundle {}

  /** In the order in which they were attached. */
  final Map<String, ChannelPins> sources = new LinkedHashMap<>();

  final Map<String, ChannelPins> sinks = new LinkedHashMap<>();

  private final Map<String, Port> ports;
  private final Map<String, Port> unplaced;
  private final List<CycleLayout.Input> inputs = new ArrayList<>();
  private final List<CycleLayout.Output> outputs = new ArrayList<>();
  private int words = 1;

  BenchPorts(List<Port> all) {
    ports = all.stream().collect(toMap(Port::name, port -> port, (a, b) -> a, LinkedHashMap::new));
    unplaced = new LinkedHashMap<>(ports);
    unplaced.remove(port(CycleLayout.CLOCK.name()).name());
    place(CycleLayout.RESET.name(), true);
  }

  boolean isAxiStream(String prefix) {
    return ports.containsKey(axiStream(prefix).valid().name());
  }

  /** An AXI4-Stream may lack any field. Those of a plain channel are the ports that go its way. */
  Bus.End stream(String prefix, boolean enters) {
    Channel<?> named =
        isAxiStream(prefix) ? axiStream(prefix) : Channel.of(prefix, "", STREAM_BEAT);
    String start = named.prefix();
    List<Field> fields =
        isAxiStream(prefix)
            ? named.fields().stream().filter(field -> has(named, field)).toList()
            : ports.values().stream()
                .filter(port -> port.name().startsWith(start) && isInput(port) == enters)
                .filter(port -> !port.name().equals(named.valid().name()))
                .map(port -> Field.bits(port.name().substring(start.length()), port.width(), ""))
                .toList();
    var found = new Channel<>(prefix, start, "", "", new Found(fields), List.of());
    return new Bus.End(found, enters);
  }

  Axi4 axi4(String prefix) {
    Channel<Axi4.ReadBeat> r = new Axi4(prefix, 1, 1, Byte.SIZE, Map.of()).r();
    int dataBits = port(r.port(r.bundle().data()).name()).width();
    return new Axi4(prefix, has(r, r.bundle().id()) ? 1 : 0, 1, dataBits, Map.of());
  }

  static Axi4Lite axi4Lite(String prefix) {
    return new Axi4Lite(prefix, 1, Byte.SIZE);
  }

  /** Places a channel's pins. Its payload is compared with another simulator's only while valid. */
  ChannelPins connect(Bus.End end) {
    Channel<?> channel = end.channel();
    int valid = place(channel.valid().name(), end.enters());
    int payload = place(channel.ready().name(), !end.enters()) + 1;
    Map<String, ChannelPins.PlacedField> fields = new LinkedHashMap<>();
    for (Field field : channel.fields()) {
      Port port = port(channel.port(field).name());
      int offset = place(port, new Place(valid, 0, 1)) - payload;
      fields.put(
          field.name(),
          new ChannelPins.PlacedField(field.name(), port.name(), offset, port.width()));
    }
    return new ChannelPins(channel, valid, words - payload, fields);
  }

  /** Returns the first word of a port that no valid guards. */
  int place(String name, boolean asInput) {
    Port port = port(name);
    if (isInput(port) != asInput) {
      throw new InputException(name + " goes the other way, so this cannot be attached to it.");
    }
    return place(port, OUTSIDE_RESET);
  }

  Port port(String name) {
    Port port = ports.get(name);
    if (port == null) {
      throw new InputException(
          "The design has no port %s. Choose from %s.".formatted(name, ports.keySet()));
    }
    return port;
  }

  CycleLayout layout() {
    List.copyOf(unplaced.values()).forEach(port -> place(port, OUTSIDE_RESET));
    return new CycleLayout(words, true, List.copyOf(inputs), List.copyOf(outputs), Map.of());
  }

  private int place(Port port, Place guard) {
    if (unplaced.remove(port.name()) == null) {
      throw new InputException("Something is attached to " + port.name() + " already.");
    }
    int first = words;
    for (int low = 0; low < port.width(); low += Long.SIZE) {
      Slice slice = new Slice(port, low, Math.min(Long.SIZE, port.width() - low));
      Place value = new Place(words++, 0, slice.bits());
      String range =
          port.width() > Long.SIZE ? "[%d:%d]".formatted(low + slice.bits() - 1, low) : "";
      if (isInput(port)) {
        inputs.add(new CycleLayout.Input(slice, value));
      } else {
        outputs.add(new CycleLayout.Output(port.name() + range, slice, value, guard, false));
      }
    }
    return first;
  }

  private boolean has(Channel<?> channel, Field field) {
    return ports.containsKey(channel.port(field).name());
  }

  private static Channel<?> axiStream(String prefix) {
    return AxiStream.slave(prefix, "", STREAM_BEAT).beats();
  }

  private static boolean isInput(Port port) {
    return port.direction() == Port.Direction.INPUT;
  }
}
