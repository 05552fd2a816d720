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
import org.clockhand.testbench.cosim.simulator.Layout;
import org.clockhand.testbench.cosim.simulator.Layout.Field;
import org.clockhand.testbench.cosim.simulator.Layout.Slice;
import org.clockhand.testbench.cosim.simulator.Records;
import org.clockhand.testbench.cosim.simulator.Simulator;
import org.clockhand.testbench.cosim.simulator.Verdict;

/**
 * All of a content store's pins in one cycle, as the harness records them for another simulator.
 */
public final class Pins {
  private final List<Layout.Input> inputs = new ArrayList<>();
  private final List<Layout.Output> outputs = new ArrayList<>();
  private final Map<String, Field> validOfChannel = new LinkedHashMap<>();
  private int bits;
  private final Field outsideReset = place(1);

  private Pins() {}

  public static Layout layout(EngineSpec spec) {
    var pins = new Pins();
    var ports = new ContentStorePorts(spec);
    pins.addInput(new Port("rst", Direction.INPUT, 1));
    ports.inputs().forEach(in -> pins.addInput(new Port(in.name(), Direction.INPUT, in.bits())));
    ports.outputs().forEach(o -> pins.addOutput(new Port(o.name(), Direction.OUTPUT, o.bits())));
    int words = (pins.bits + Long.SIZE - 1) / Long.SIZE;
    return new Layout(words, true, List.copyOf(pins.inputs), List.copyOf(pins.outputs), Map.of());
  }

  /** Gives the recorded inputs to this simulator, which must show the recorded outputs. */
  static Verdict replay(Path file, Simulator simulator, long lastCycle) {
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

  private static void copyCycle(DataInputStream in, Records records, Simulator simulator) {
    try {
      for (int word = 0; word < records.wordsPerCycle(); word++) {
        records.add(Long.reverseBytes(in.readLong()));
      }
    } catch (IOException e) {
      throw simulator.toolbox().cache().unusable(e);
    }
  }

  private void addInput(Port port) {
    slices(port).forEach(slice -> inputs.add(new Layout.Input(slice, place(slice.bits()))));
  }

  /** A channel's valid comes before its payload, which means nothing without it. */
  private void addOutput(Port port) {
    Field guard =
        validOfChannel.entrySet().stream()
            .filter(channel -> port.name().startsWith(channel.getKey()))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(outsideReset);
    for (Slice slice : slices(port)) {
      String range = "[%d:%d]".formatted(slice.low() + slice.bits() - 1, slice.low());
      String name = port.width() > Long.SIZE ? port.name() + range : port.name();
      Field value = place(slice.bits());
      outputs.add(new Layout.Output(name, slice, value, guard, false));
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
  private Field place(int width) {
    if (bits % Long.SIZE + width > Long.SIZE) {
      bits += Long.SIZE - bits % Long.SIZE;
    }
    Field field = new Field(bits / Long.SIZE, bits % Long.SIZE, width);
    bits += width;
    return field;
  }
}
