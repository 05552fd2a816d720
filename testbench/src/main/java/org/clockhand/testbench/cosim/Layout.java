package org.clockhand.testbench.cosim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clockhand.rtl.verilog.Port;

/** Where each port's value lies in the record of one cycle, which is {@code words} longs. */
record Layout(int words, boolean clocked, List<Input> inputs, List<Output> outputs) {
  static final Port CLOCK = new Port("clk", Port.Direction.INPUT, 1);

  /** A run of bits in a record. */
  record Field(int word, int shift, int bits) {
    @Override
    public String toString() {
      return word + ", " + shift + ", " + bits;
    }
  }

  record Input(Port port, Field value) {}

  /** It is compared in the cycles in which the one bit of {@code guard} is set. */
  record Output(Port port, Field value, Field guard) {}

  List<Port> ports() {
    return Stream.of(
            clocked ? Stream.of(CLOCK) : Stream.<Port>empty(),
            inputs.stream().map(Input::port),
            outputs.stream().map(Output::port))
        .flatMap(ports -> ports)
        .toList();
  }

  /** The harness's {@code layout.h}, given each port's name in C++. */
  String header(Map<String, String> members) {
    List<String> lines = new ArrayList<>();
    lines.add("#define RECORD_WORDS " + words);
    lines.add("#define SET_CLOCK(level)" + (clocked ? " dut.clk = level" : ""));
    lines.add("#define INPUTS(X) \\");
    for (Input input : inputs) {
      lines.add("  X(" + members.get(input.port().name()) + ", " + input.value() + ") \\");
    }
    lines.add("\n#define OUTPUTS(X) \\");
    for (Output output : outputs) {
      String guard = output.guard().word() + ", " + output.guard().shift();
      lines.add(
          "  X(%s, %s, %s) \\".formatted(members.get(output.port().name()), output.value(), guard));
    }
    return String.join("\n", lines) + "\n\n";
  }
}
