package org.clockhand.testbench.cosim.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;

/**
 * One cycle of any design: a word for each port, a bit for each output to compare, and a last word
 * that tells a relay when to follow up.
 */
public final class PortRecord {
  private final CycleLayout layout;
  private final Map<String, CycleLayout.Input> inputs = new TreeMap<>();
  private final Map<String, CycleLayout.Output> outputs = new TreeMap<>();
  private final int firstGuardWord;
  private final long[] words;
  private final boolean[] unknown;

  public PortRecord(List<Port> ports) {
    this(ports, Map.of());
  }

  /** {@code relayed} has the ports that a relay goes by, under the harness's names for them. */
  private PortRecord(List<Port> ports, Map<String, String> relayed) {
    List<Port> data = ports.stream().filter(port -> !port.equals(CycleLayout.CLOCK)).toList();
    firstGuardWord = data.size();
    for (int word = 0; word < data.size(); word++) {
      Port port = data.get(word);
      if (port.width() > Long.SIZE) {
        throw new InputException(
            "%s has %d bits, and a unit bench takes 64 at most. Wrap the unit to split that port."
                .formatted(port.name(), port.width()));
      }
      if (port.direction() == Port.Direction.INPUT) {
        inputs.put(port.name(), new CycleLayout.Input(port, new Place(word, 0, port.width())));
      } else {
        Place guard = new Place(firstGuardWord + word / Long.SIZE, word % Long.SIZE, 1);
        outputs.put(
            port.name(), new CycleLayout.Output(port, new Place(word, 0, Long.SIZE), guard));
      }
    }
    words = new long[firstGuardWord + data.size() / Long.SIZE + 2];
    unknown = new boolean[words.length];
    Map<String, Integer> flags = new TreeMap<>();
    relayed.forEach((flag, port) -> flags.put(flag, wordOf(port) * Long.SIZE));
    flags.put("ANSWERS_BIT", (words.length - 1) * Long.SIZE);
    layout =
        new CycleLayout(
            words.length,
            data.size() < ports.size(),
            new ArrayList<>(inputs.values()),
            new ArrayList<>(outputs.values()),
            flags);
  }

  /** With the ports that a part is documented to have. */
  public static PortRecord of(PartPorts<?, ?> part) {
    Map<String, String> relayed = new TreeMap<>(Map.of("RST_BIT", "rst"));
    relay(relayed, "REQ", part.requests());
    relay(relayed, "RSP", part.responses());
    part.followUp().ifPresent(channel -> relay(relayed, "FOLLOW_UP", channel));
    return new PortRecord(CycleLayout.portsOf(part), relayed);
  }

  private static void relay(Map<String, String> relayed, String name, Channel<?> channel) {
    relayed.put(name + "_VALID_BIT", channel.valid().name());
    relayed.put(name + "_READY_BIT", channel.ready().name());
  }

  public CycleLayout layout() {
    return layout;
  }

  public boolean hasInput(String port) {
    return inputs.containsKey(port);
  }

  public int inputBits(String port) {
    return find(inputs, "input", port).value().bits();
  }

  /** Drives an input from this cycle on. */
  public void set(String port, long value) {
    words[find(inputs, "input", port).value().word()] = value;
  }

  /** Compares an output, until {@link #expectNothing}. */
  public void expect(String port, long value) {
    CycleLayout.Output output = find(outputs, "output", port);
    words[output.value().word()] = value;
    words[output.guard().word()] |= 1L << output.guard().shift();
  }

  public void expectNothing() {
    Arrays.fill(words, firstGuardWord, words.length, 0);
  }

  /** Has a relay echo every output. */
  public void sampleAll() {
    Arrays.fill(words, firstGuardWord, words.length - 1, -1L);
  }

  /** Has a relay hold the follow-up back until so many answers were taken since the reset. */
  public void followUpAfter(long answers) {
    words[words.length - 1] = answers;
  }

  /** Takes the cycle that a relay echoed, and which of its words had an X or a Z. */
  public void load(long[] echoed, boolean[] unknownWords) {
    System.arraycopy(echoed, 0, words, 0, words.length);
    System.arraycopy(unknownWords, 0, unknown, 0, words.length);
  }

  public long get(String port) {
    return words[wordOf(port)];
  }

  public boolean isHigh(String port) {
    return get(port) != 0;
  }

  public boolean isUnknown(String port) {
    return unknown[wordOf(port)];
  }

  private int wordOf(String port) {
    CycleLayout.Input input = inputs.get(port);
    return (input != null ? input.value() : find(outputs, "port", port).value()).word();
  }

  public void addTo(CycleBatch records) {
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
