package org.clockhand.testbench.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.VerilogFolder;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our Verilog among a user's files: neither draws a warning on the other, nor changes it. */
class NeighbouringFilesTest {
  private static final EngineSpec ENGINE = EngineSpec.of("fifo", 4).withFixedSeed().withKeyBits(8);
  private static final String OURS = "-f cs.f";

  private static final Map<String, String> USERS_FILES =
      Map.of(
          "timed.v",
          "`timescale 1us/1ns\n`default_nettype none\nmodule timed; endmodule\n",
          "plain.v",
          "module plain; endmodule\n",
          "shows.v",
          "module shows; initial $printtimescale; endmodule\n",
          "copies.v",
          "module copies(output wire [8999:0] y); assign y = {9000{1'b1}}; endmodule\n");

  /** Wide enough that its module waives {@code WIDTHCONCAT}. */
  private static final class Wide extends Component {
    Wide() {
      super("wide");
      output("y", input("a", 1).repeat(9000));
    }
  }

  @TempDir Path folder;

  @BeforeEach
  void writeTheFiles() throws IOException {
    Folders.write(folder, USERS_FILES);
    VerilogFolder.write(Engines.generate(ENGINE, "cs"), folder, false);
    VerilogFolder.write(Verilog.print(new Wide(), "wide"), folder, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OURS timed.v",
        "timed.v OURS",
        "OURS plain.v",
        "plain.v OURS",
        "timed.v OURS plain.v",
        "timed.v plain.v OURS",
        "OURS timed.v plain.v",
        "OURS timed.v -DCLOCKHAND_ASSERT"
      })
  void everyOrderIsClean(String order) {
    assertThat(lint(order.replace("OURS", OURS))).isEmpty();
    assertThat(icarus("-Wall -Wno-timescale " + order.replace("OURS", OURS))).isEmpty();
  }

  /** Verilator objects to the user's two files in these orders, with or without ours. */
  @ParameterizedTest
  @ValueSource(strings = {"OURS plain.v timed.v", "plain.v OURS timed.v", "plain.v timed.v OURS"})
  void theUsersOwnMissingTimescaleIsStillFound(String order) {
    assertThat(lint(order.replace("OURS", OURS)))
        .singleElement()
        .asString()
        .startsWith("%Warning-TIMESCALEMOD: plain.v");
  }

  @Test
  void aContentStoreIsCleanBeforeATimescale() {
    EngineSpec store = ENGINE.withKeyBits(32).withContentStore(ContentStoreShape.DEFAULT);
    VerilogFolder.write(Engines.generate(store, "store"), folder, false);
    assertThat(lint("-f store.f timed.v")).isEmpty();
  }

  @Test
  void aLaterFileKeepsTheTimescaleThatItHad() {
    assertThat(timescaleOfTheLast("timed.v " + OURS)).contains("1us / 1ns");
    assertThat(timescaleOfTheLast(OURS)).contains("1s / 1s");
  }

  @Test
  void aLaterFileKeepsItsLintSettings() throws IOException {
    String includes = "`include \"wide.v\"\n`include \"copies.v\"\n";
    String waiver = "// verilator lint_off WIDTHCONCAT\n";
    Folders.write(folder, Map.of("strict.v", includes, "lenient.v", waiver + includes));
    assertThat(lint("lenient.v")).isEmpty();
    assertThat(lint("strict.v"))
        .singleElement()
        .asString()
        .startsWith("%Warning-WIDTHCONCAT: copies.v");
  }

  private String timescaleOfTheLast(String earlierFiles) {
    icarus(earlierFiles + " shows.v");
    return tool(Tool.VVP, "program").run();
  }

  /** The first line of each finding. The user's modules stand beside ours, as further tops. */
  private List<String> lint(String arguments) {
    String output =
        tool(Tool.VERILATOR, "--lint-only -Wall -Wno-MULTITOP -Wno-fatal " + arguments).run();
    return output.lines().filter(line -> line.startsWith("%")).toList();
  }

  private String icarus(String arguments) {
    // Icarus reads a list of files before all others, so the order must be spelled out.
    String files = String.join(" ", Engines.generate(ENGINE, "cs").files().keySet());
    return tool(Tool.IVERILOG, "-o program " + arguments.replace(OURS, files)).run();
  }

  private Command tool(Tool tool, String arguments) {
    return Toolbox.system().command(tool).in(folder).add(arguments.split(" "));
  }
}
