package org.clockhand.testbench.ndn.bench;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.Port.Direction;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Slice;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;

/**
 * All of a content store's pins in one cycle, as the harness records them for another simulator.
 */
public final class Pins {
  private final List<CycleLayout.Input> inputs = new ArrayList<>();
  private final List<CycleLayout.Output> outputs = new ArrayList<>();
  private final Map<String, Place> validOfChannel = new LinkedHashMap<>();
  private int bits;
  private final Place outsideReset = place(1);

  private Pins() {}

  public static CycleLayout layout(EngineSpec spec) {
    var pins = new Pins();
    var ports = new ContentStorePorts(spec);
    pins.addInput(new Port("rst", Direction.INPUT, 1));
    ports.inputs().forEach(in -> pins.addInput(new Port(in.name(), Direction.INPUT, in.bits())));
    ports.outputs().forEach(o -> pins.addOutput(new Port(o.name(), Direction.OUTPUT, o.bits())));
    int words = (pins.bits + Long.SIZE - 1) / Long.SIZE;
    return new CycleLayout(
        words, true, List.copyOf(pins.inputs), List.copyOf(pins.outputs), Map.of());
  }

  /** Gives the recorded inputs to this simulator, which must show the recorded outputs. */
  static RunEnding replay(Path file, ExternalSimulator simulator, long lastCycle) {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      var left = new AtomicLong(lastCycle + 1);
      return simulator.run(
          records -> {
            while (!records.full() && left.getAndDecrement() > 0) {
              copyCycle(in, records, simulator);
            }
          });
    } catch (IOException e) {
      throw simulator.toolbox().cache().unusable(e);
    }
  }

  private static void copyCycle(
      DataInputStream in, CycleBatch records, ExternalSimulator simulator) {
    try {
      for (int word = 0; word < records.wordsPerCycle(); word++) {
        records.add(Long.reverseBytes(in.readLong()));
      }
    } catch (IOException e) {
      throw simulator.toolbox().cache().unusable(e);
    }
  }

  private void addInput(Port port) {
    slices(port).forEach(slice -> inputs.add(new CycleLayout.Input(slice, place(slice.bits()))));
  }

  /** A channel's valid comes before its payload, which means nothing without it. */
  private void addOutput(Port port) {
    Place guard =
        validOfChannel.entrySet().stream()
            .filter(channel -> port.name().startsWith(channel.getKey()))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(outsideReset);
    for (Slice slice : slices(port)) {
      String range = "[%d:%d]".formatted(slice.low() + slice.bits() - 1, slice.low());
      String name = port.width() > Long.SIZE ? port.name() + range : port.name();
      Place value = place(slice.bits());
      outputs.add(new CycleLayout.Output(name, slice, value, guard, false));
      if (name.endsWith("valid")) {
        validOfChannel.put(name.replaceFirst("valid$", ""), value);
      }
    }
  }

  private static List<Slice> slices(Port port) {
    List<Slice> slices = new ArrayList<>();
    for (int low = 0; low < port.width(); low += Long.SIZE) {
      slices.add(new Slice(port, low, Math.min(Long.SIZE, port.width() - low)));
    }
    return slices;
  }

  /** The next bits that lie within one word. */
  private Place place(int width) {
    if (bits % Long.SIZE + width > Long.SIZE) {
      bits += Long.SIZE - bits % Long.SIZE;
    }
    Place field = new Place(bits / Long.SIZE, bits % Long.SIZE, width);
    bits += width;
    return field;
  }
}
