package org.clockhand.testbench.cosim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.Layout.Field;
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
          "The ports of %s do not fit: %s Give the --entries and --key-bits that it was generated with."
              .formatted(rtl.top(), misfit.get().replaceFirst(".*warning: ", "")));
    }
  }

  private static String layout(String top, Layout layout) {
    List<String> wires = new ArrayList<>();
    List<String> connections =
        new ArrayList<>(layout.clocked() ? List.of(".clk(clock)") : List.of());
    List<String> checks = new ArrayList<>();
    for (Layout.Input input : layout.inputs()) {
      connections.add("." + input.port().name() + "(" + select(input.value()) + ")");
    }
    for (Layout.Output output : layout.outputs()) {
      int index = wires.size();
      wires.add("wire [" + (output.port().width() - 1) + ":0] out" + index + ";");
      connections.add("." + output.port().name() + "(out" + index + ")");
      checks.add(
          "compare(%s, %s, out%s, %s);"
              .formatted(index, select(output.guard()), index, select(output.value())));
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
        """
        .formatted(
            layout.words() * Long.BYTES,
            String.join("\n", wires),
            top,
            String.join(", ", connections),
            String.join("\n", checks));
  }

  private static String select(Field field) {
    return "record[" + (field.word() * Long.SIZE + field.shift()) + "+:" + field.bits() + "]";
  }
}
