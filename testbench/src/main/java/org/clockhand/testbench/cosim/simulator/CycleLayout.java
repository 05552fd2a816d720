package org.clockhand.testbench.cosim.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.Port;

/**
 * Where each port's value lies in the record of one cycle, which is {@code words} longs.
 *
 * @param flags the bits of the record that a {@code Relay} goes by, if the design has any
 */
public record CycleLayout(
    int words,
    boolean clocked,
    List<Input> inputs,
    List<Output> outputs,
    Map<String, Integer> flags) {
  public static final Port CLOCK = new Port("clk", Port.Direction.INPUT, 1);
  public static final Port RESET = new Port("rst", Port.Direction.INPUT, 1);

  private static final String STEP_WORDS = "STEP_WORDS";

  /** A run of bits in a record. */
  public record Place(int word, int shift, int bits) {
    private Place later(int words) {
      return new Place(word + words, shift, bits);
    }

    @Override
    public String toString() {
      return word + ", " + shift + ", " + bits;
    }
  }

  /** A run of bits in a port. It lies within eight bytes. */
  public record Slice(Port port, int low, int bits) {
    static Slice whole(Port port) {
      return new Slice(port, 0, port.width());
    }

    private String inCpp(Map<String, String> members) {
      return members.get(port.name()) + ", " + low + ", " + bits;
    }
  }

  public record Input(Slice slice, Place value) {
    public Input(Port port, Place value) {
      this(Slice.whole(port), value);
    }
  }

  /**
   * It is compared in the cycles in which the one bit of {@code guard} is set.
   *
   * @param name what a report calls it
   * @param constant whether it has one right value, so that even a {@code Relay} compares it
   */
  public record Output(String name, Slice slice, Place value, Place guard, boolean constant) {
    public Output(Port port, Place value, Place guard) {
      this(port.name(), Slice.whole(port), value, guard, false);
    }
  }

  public CycleLayout {
    // Its text is part of a cache key.
    flags = new TreeMap<>(flags);
  }

  /** The declared ports, after the clock and the reset. */
  public static List<Port> portsOf(Ports declared) {
    List<Port> ports = new ArrayList<>(List.of(CLOCK, RESET));
    declared
        .inputs()
        .forEach(in -> ports.add(new Port(in.name(), Port.Direction.INPUT, in.bits())));
    declared.outputs().forEach(o -> ports.add(new Port(o.name(), Port.Direction.OUTPUT, o.bits())));
    return ports;
  }

  /** With the pins of a memory after these. The harness serves those, so a step lacks them. */
  public CycleLayout withMemory(CycleLayout memory) {
    List<Input> allInputs = new ArrayList<>(inputs);
    for (Input input : memory.inputs) {
      if (!input.slice().port().equals(RESET)) {
        allInputs.add(new Input(input.slice(), input.value().later(words)));
      }
    }
    List<Output> allOutputs = new ArrayList<>(outputs);
    for (Output out : memory.outputs) {
      allOutputs.add(
          new Output(
              out.name(),
              out.slice(),
              out.value().later(words),
              out.guard().later(words),
              out.constant()));
    }
    Map<String, Integer> allFlags = new TreeMap<>(flags);
    allFlags.put(STEP_WORDS, words);
    return new CycleLayout(words + memory.words, clocked, allInputs, allOutputs, allFlags);
  }

  /** How many of the words a relay is sent. */
  public int stepWords() {
    return flags.getOrDefault(STEP_WORDS, words);
  }

  List<Port> ports() {
    return Stream.of(
            clocked ? Stream.of(CLOCK) : Stream.<Port>empty(),
            inputs.stream().map(input -> input.slice().port()),
            outputs.stream().map(output -> output.slice().port()))
        .flatMap(ports -> ports)
        .distinct()
        .toList();
  }

  /** The harness's {@code layout.h}, given each port's name in C++. */
  String header(Map<String, String> members) {
    List<String> lines = new ArrayList<>();
    lines.add("#define RECORD_WORDS " + words);
    lines.add("#define SET_CLOCK(level)" + (clocked ? " dut.clk = level" : ""));
    flags.forEach((name, bit) -> lines.add("#define " + name + " " + bit));
    lines.add("#define INPUTS(X) \\");
    for (Input input : inputs) {
      lines.add("  X(" + input.slice().inCpp(members) + ", " + input.value() + ") \\");
    }
    lines.add("\n#define OUTPUTS(X) \\");
    for (Output output : outputs) {
      String guard = output.guard().word() + ", " + output.guard().shift();
      lines.add(
          "  X(%s, %s, %s, %s) \\"
              .formatted(output.slice().inCpp(members), output.value(), guard, output.constant()));
    }
    return String.join("\n", lines) + "\n\n";
  }
}
