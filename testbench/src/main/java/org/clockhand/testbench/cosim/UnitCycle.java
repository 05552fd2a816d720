package org.clockhand.testbench.cosim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.testbench.cosim.simulator.Layout;
import org.clockhand.testbench.cosim.simulator.Layout.Field;
import org.clockhand.testbench.cosim.simulator.Records;
import org.clockhand.testbench.cosim.simulator.Values;

/** One clock cycle of a {@link UnitBench}: what to drive, and what to expect before the edge. */
public final class UnitCycle {
  private final Layout layout;
  private final Map<String, Layout.Input> inputs = new TreeMap<>();
  private final Map<String, Layout.Output> outputs = new TreeMap<>();
  private final int firstGuardWord;
  private final long[] words;
  private long index;
  private long expectations;

  /** Each port has a word of its own, and the outputs' guard bits follow. */
  UnitCycle(List<Port> ports) {
    List<Port> data = ports.stream().filter(port -> !port.equals(Layout.CLOCK)).toList();
    firstGuardWord = data.size();
    for (int word = 0; word < data.size(); word++) {
      Port port = data.get(word);
      if (port.width() > Long.SIZE) {
        throw new InputException(
            "%s has %d bits, and a unit bench takes 64 at most. Wrap the unit to split that port."
                .formatted(port.name(), port.width()));
      }
      if (port.direction() == Port.Direction.INPUT) {
        inputs.put(port.name(), new Layout.Input(port, new Field(word, 0, port.width())));
      } else {
        Field guard = new Field(firstGuardWord + word / Long.SIZE, word % Long.SIZE, 1);
        outputs.put(port.name(), new Layout.Output(port, new Field(word, 0, Long.SIZE), guard));
      }
    }
    words = new long[firstGuardWord + data.size() / Long.SIZE + 1];
    layout =
        new Layout(
            words.length,
            data.size() < ports.size(),
            new ArrayList<>(inputs.values()),
            new ArrayList<>(outputs.values()),
            Map.of());
  }

  /** Counted from 0, the first cycle after the reset. */
  public long index() {
    return index;
  }

  /** Drives an input from this cycle on. Inputs start at 0. */
  public UnitCycle set(String port, long value) {
    Field field = find(inputs, "input", port).value();
    if (field.bits() < Long.SIZE && value >>> field.bits() != 0) {
      throw new InputException(
          "In cycle %d, %s does not fit the %d bits of %s. Mask it."
              .formatted(index, Values.show(value), field.bits(), port));
    }
    words[field.word()] = value;
    return this;
  }

  public UnitCycle set(String port, boolean value) {
    return set(port, value ? 1 : 0);
  }

  /** Compares an output in this cycle alone, after the inputs have settled. */
  public UnitCycle expect(String port, long value) {
    Layout.Output output = find(outputs, "output", port);
    words[output.value().word()] = value;
    words[output.guard().word()] |= 1L << output.guard().shift();
    expectations++;
    return this;
  }

  public UnitCycle expect(String port, boolean value) {
    return expect(port, value ? 1 : 0);
  }

  Layout layout() {
    return layout;
  }

  boolean hasInput(String port) {
    return inputs.containsKey(port);
  }

  long expectations() {
    return expectations;
  }

  void begin(long cycle) {
    index = cycle;
    Arrays.fill(words, firstGuardWord, words.length, 0);
  }

  void addTo(Records records) {
    for (long word : words) {
      records.add(word);
    }
  }

  private static <T> T find(Map<String, T> ports, String kind, String name) {
    T found = ports.get(name);
    if (found == null) {
      throw new InputException(
          "There is no %s '%s'. Choose from %s."
              .formatted(kind, name, String.join(", ", ports.keySet())));
    }
    return found;
  }
}
