package org.clockhand.testbench.cosim.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/** Builds four-state simulators into the cache, reading the design as strict Verilog-2005. */
final class Icarus {
  private static final String PROGRAM = "simulator.vvp";

  private Icarus() {}

  /** The file that {@code vvp} runs. */
  static Path simulator(Toolbox toolbox, Build build) {
    String harness = Verilator.resource("harness.v");
    String layout = layout(build.rtl().top(), build.layout());
    List<String> flags =
        new ArrayList<>(List.of("-g2005", "-s", "clockhand_harness", Rtl.includeFlag()));
    build.defines().forEach(define -> flags.add("-D" + define));
    CacheKey key =
        build
            .rtl()
            .addTo(CacheKey.of("icarus"))
            .with(flags)
            .with(toolbox.version(Tool.IVERILOG), harness, layout);
    return toolbox
        .cache()
        .entry(
            key,
            folder -> {
              Files.writeString(folder.resolve("harness.v"), harness);
              Files.writeString(folder.resolve("layout.vh"), layout);
              compile(toolbox, build.rtl(), flags, folder);
            })
        .resolve(PROGRAM);
  }

  private static void compile(Toolbox toolbox, Rtl rtl, List<String> flags, Path folder)
      throws IOException {
    String warnings =
        toolbox
            .command(Tool.IVERILOG)
            .in(folder)
            .add(flags)
            .add("-o", PROGRAM, "harness.v")
            .add(rtl.writeInto(folder))
            .run();
    Optional<String> misfit =
        warnings.lines().filter(line -> line.matches(".*layout.vh.* expects .*")).findFirst();
    if (misfit.isPresent()) {
      throw new InputException(
          "The ports of %s do not fit: %s Give the --entries and --key-bits that it was generated with, and its --part or --remove."
              .formatted(rtl.top(), misfit.get().replaceFirst(".*warning: ", "")));
    }
  }

  private static String layout(String top, CycleLayout layout) {
    List<String> wires = new ArrayList<>();
    List<String> connections = new ArrayList<>();
    layout.flags().forEach((name, bit) -> wires.add("`define " + name + " " + bit));
    for (Port port : layout.ports()) {
      boolean isClock = layout.clocked() && port.equals(CycleLayout.CLOCK);
      wires.add(
          "wire ["
              + (port.width() - 1)
              + ":0] port_"
              + port.name()
              + (isClock ? " = clock;" : ";"));
      connections.add("." + port.name() + "(port_" + port.name() + ")");
    }
    for (CycleLayout.Input input : layout.inputs()) {
      wires.add("assign " + select(input.slice()) + " = " + select(input.value()) + ";");
    }

    List<String> checks = new ArrayList<>();
    List<String> samples = new ArrayList<>();
    for (CycleLayout.Output output : layout.outputs()) {
      String guard = select(output.guard());
      String actual = select(output.slice());
      String expected = select(output.value());
      checks.add("compare(%s, %s, %s, %s);".formatted(checks.size(), guard, actual, expected));
      if (!output.constant()) {
        samples.add("if (%s) %s = %s;".formatted(guard, expected, actual));
      }
    }
    return """
        localparam RECORD_BYTES = %s;
        reg [8*RECORD_BYTES-1:0] record;
        %s
        %s dut (%s);
        task compare_all;
          begin
        %s
          end
        endtask
        task sample_all;
          begin
        %s
          end
        endtask
        """
        .formatted(
            layout.words() * Long.BYTES,
            String.join("\n", wires),
            top,
            String.join(", ", connections),
            String.join("\n", checks),
            String.join("\n", samples));
  }

  private static String select(CycleLayout.Slice slice) {
    return "port_" + slice.port().name() + "[" + slice.low() + "+:" + slice.bits() + "]";
  }

  private static String select(Place field) {
    return "record[" + (field.word() * Long.SIZE + field.shift()) + "+:" + field.bits() + "]";
  }
}
