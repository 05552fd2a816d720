package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code synth --rtl}, mostly on a design so small that a run takes a second. */
class SynthRtlTest {
  private static final String ENGINE = "--policy fifo --entries 16 --key-bits 16";
  private static final String ODD_NAME = "-my \"ram\"; exit [*] $x.v";
  private static final String TOP =
      """
      `include "sizes.vh"
      module pad (input clk, input [7:0] data, output logic [7:0] sum);
        logic [`BITS-1:0] at;
        wire [7:0] word;
        words #(.BITS(`BITS)) u_words (.CK(clk), .to(at), .from(~at), .d(data), .q(word));
        always_ff @(posedge clk) {at, sum} <= {at + 1'b1, sum + word};
      endmodule
      """;
  private static final String RAM =
      """
      module words #(parameter BITS = 1)
          (input CK, input [BITS-1:0] to, from, input [7:0] d, output reg [7:0] q);
      %s
      endmodule
      """;
  private static final String ARRAY =
      "(* no_rw_check *) reg [7:0] all[0:2**BITS-1];"
          + " always @(posedge CK) begin all[to] <= d; q <= all[from]; end";

  @TempDir Path parent;
  private Path folder = Path.of("");

  @BeforeEach
  void writeFiles() throws IOException {
    folder = Files.createDirectory(parent.resolve("my rtl; $x"));
    write("pad.sv", TOP);
    write("sizes.vh", "`define BITS 8\n");
    write(ODD_NAME, RAM.formatted(ARRAY));
    write("pad.f", ODD_NAME + "\npad.sv\n");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.strip().split(" ")), Stream.of(more)).toArray());
  }

  private Run synth(String options) {
    return run("synth " + ENGINE + " " + options, "--rtl", folder);
  }

  @Test
  void theFilesAreMeasuredAndAgainWhenAnIncludedOneChanges() throws IOException {
    JsonNode result = synth("--json --units").json().get(0);

    assertThat(result.get("edited").asBoolean()).isTrue();
    assertThat(result.get("memory_bits").asLong()).isEqualTo(256 * 8);
    assertThat(result.get("memory_keys_bits").isNull()).isTrue();
    assertThat(result.get("ram_blocks").asLong()).isOne();
    assertThat(result.at("/units/0/memory_bits").asLong()).isEqualTo(256 * 8);
    assertThat(synth("").out()).contains("edited").doesNotContain("Memory bits");

    write("sizes.vh", "`define BITS 10\n");
    assertThat(synth("--json").json().get(0).get("ram_blocks").asLong()).isEqualTo(2);
  }

  @Test
  void anAsicsRamOrMacroIsLeftOutWhateverItsClockIsCalled() throws IOException {
    JsonNode ram = synth("--json --target asic").json().get(0);
    write(ODD_NAME, RAM.formatted(""));
    Run macro = synth("--json --target asic");

    assertThat(ram.get("memory_bits").asLong()).isEqualTo(256 * 8);
    assertThat(macro.err()).contains("These modules are empty", "words");
    assertThat(macro.json().get(0).get("memory_bits").asLong()).isZero();
    for (JsonNode result : new JsonNode[] {ram, macro.json().get(0)}) {
      assertThat(result.get("ffs").asLong()).isEqualTo(16);
      assertThat(result.get("fmax_mhz").asDouble()).isGreaterThan(300);
    }
  }

  @Test
  void aMacroIsNamedAndCannotBeRouted() throws IOException {
    write(ODD_NAME, RAM.formatted(""));

    assertThat(synth("--json").json().at("/0/black_boxes/0").asText()).isEqualTo("words");
    synth("--route").assertFails(2, "cannot be routed: words");
  }

  @Tag("slow")
  @Test
  void aLoopIsRefusedAndNotTimedForEver() throws IOException {
    write(
        "pad.sv", "module pad (input clk, a, b, output y); assign y = a ? b : ~y & clk; endmodule");

    synth("--target xc7").assertFails(2, "has a loop");
  }

  @Test
  @Tag("slow")
  void generatedFilesCostWhatTheirEngineDoes() {
    folder = parent.resolve("generated");
    assertThat(run("generate --seed 1 " + ENGINE, "--out", folder).exit()).isZero();

    JsonNode files = synth("--json").json().get(0);
    JsonNode engine = run("synth --json " + ENGINE).json().get(0);

    assertThat(engine.get("edited").asBoolean()).isFalse();
    for (String field : new String[] {"cells", "memory_bits"}) {
      assertThat(files.get(field)).as(field).isEqualTo(engine.get(field));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pad.sv | module pad(input clk); wire = ; endmodule | pad.sv:1: syntax error",
        "pad.sv | module other(input clk); endmodule | Name the top module with --top",
        "pad.sv | module pad(input c, output q); assign q = c; endmodule | has no port clk",
        "pad.f | pad.sv | an empty module with its ports",
        "pad.f | gone.v | gone.v"
      })
  void aFaultInTheFilesIsNamed(String file, String text, String message) throws IOException {
    write(file, text);

    synth("").assertFails(2, message);
  }

  @Test
  void badArgumentsAreNamed() {
    run("synth --policy fifo,clock --entries 16", "--rtl", folder)
        .assertFails(2, "one engine, not 2");
    run("synth --top pad " + ENGINE).assertFails(2, "Add --rtl");
    synth("--top pad;stat").assertFails(2, "cannot be a module's name");
    folder = parent.resolve("nonesuch");
    synth("").assertFails(2, "Cannot read the Verilog", "nonesuch");
  }
}
