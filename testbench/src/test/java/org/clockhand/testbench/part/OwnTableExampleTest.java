package org.clockhand.testbench.part;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The file in {@code examples/own-table}, over a fresh core, against the golden policy. */
class OwnTableExampleTest {
  private static final Path EXAMPLE = Path.of("../examples/own-table/own_table.v");
  private static final EngineSpec CORE = EngineSpec.of("compact-car", 16).withPart(Part.CORE);

  /** Requests between resets. A ghost's place stays empty only until the ghosts first fill up. */
  private static final int ROUND = 200;

  /** Offers the names with random pauses, and prints each response and each promotion. */
  private static final String BENCH =
      """
      module bench;
        parameter COUNT = 1, ROUND = 1;
        reg clk = 0, rst = 1, offers = 0;
        reg [31:0] names [0:COUNT - 1];
        integer sent = 0, answered = 0, limit = ROUND;
        wire valid = offers && !rst && sent < limit;
        wire ready, responds, hit, evicted;
        wire [3:0] slot;
        wire [31:0] evicted_name;
        own_table dut (clk, rst, valid, ready, valid ? names[sent] : 32'bx,
                       responds, hit, slot, evicted, evicted_name);

        always #1 clk = !clk;
        initial begin
          $readmemh("names.hex", names);
          #(200 * COUNT) $finish(0);
        end
        always @(posedge clk) begin
          rst <= 0;
          if (!valid || ready) offers <= $random % 4 != 0;
          if (valid && ready) sent <= sent + 1;
          if (!rst && dut.answer && dut.moves && !dut.admits) $display("promotion");
          if (!rst && responds !== 0) begin
            $display("hit %b slot %0d evicted %b %h", hit, slot, evicted, evicted ? evicted_name : 0);
            answered = answered + 1;
            if (answered == COUNT) $finish(0);
            if (answered == limit) {rst, limit} <= {1'b1, limit + ROUND[31:0]};
          end
        end
      endmodule
      """;

  @TempDir Path folder;

  private long ghostHits;

  @Test
  void everyResponseIsTheGoldenPolicys() throws IOException {
    long[] names = names(4000);
    List<String> printed = simulate(Files.readString(EXAMPLE), names);
    assertThat(responses(printed)).containsExactlyElementsOf(expected(names));
    assertThat(ghostHits).isGreaterThan(200);
    assertThat(printed).filteredOn("promotion"::equals).hasSizeGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"moves", "ghost_moves", "ghost_drops", "ghost_keeps"})
  void aTableThatSkipsAStepIsFoundOut(String step) throws IOException {
    long[] names = names(1000);
    String faulty = Files.readString(EXAMPLE).replace("if (" + step + ")", "if (0)");
    List<String> expected = expected(names);
    assertThat(responses(simulate(faulty, names)))
        .startsWith(expected.get(0))
        .isNotEqualTo(expected);
  }

  @Test
  void verilatorHasNoWarning() throws IOException {
    Map<String, String> files = withCore(Files.readString(EXAMPLE));
    Lint.of(new VerilogDesign("own_table", files, List.of(), List.of())).assertClean();
  }

  /** From a window that drifts and changes its width, so that all four lists grow and shrink. */
  private static long[] names(int count) {
    var random = new SplittableRandom(1);
    return LongStream.range(0, count)
        .map(i -> i / 10 + random.nextInt(12 + 14 * (int) (i / 70 % 4)))
        .map(item -> (item * 0x9e3779b1L) & 0xffffffffL)
        .toArray();
  }

  private List<String> expected(long[] names) {
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < names.length; start += ROUND) {
      var golden = (SlotPolicy) Policies.create(CORE.policy(), CORE.entries(), CORE.seed());
      for (long name : Arrays.copyOfRange(names, start, start + ROUND)) {
        boolean hit = golden.access(name);
        boolean evicted = !hit && golden.evicted();
        lines.add(
            "hit %d slot %d evicted %d %08x"
                .formatted(
                    hit ? 1 : 0,
                    golden.slotOf(name),
                    evicted ? 1 : 0,
                    evicted ? golden.evictedKey() : 0));
      }
      ghostHits += golden.ghostHits();
    }
    return lines;
  }

  private static List<String> responses(List<String> printed) {
    return printed.stream().filter(line -> !line.equals("promotion")).toList();
  }

  private static Map<String, String> withCore(String table) {
    var files = new LinkedHashMap<>(Engines.generate(CORE, Engines.defaultTop(CORE)).files());
    files.put("own_table.v", table);
    return files;
  }

  private List<String> simulate(String table, long[] names) throws IOException {
    Map<String, String> files = withCore(table);
    files.put("bench.v", BENCH);
    Folders.write(folder, files);
    Files.writeString(
        folder.resolve("names.hex"),
        LongStream.of(names).mapToObj(Long::toHexString).collect(joining("\n", "", "\n")));
    Toolbox tools = Toolbox.system();
    tools
        .command(Tool.IVERILOG)
        .in(folder)
        .add("-g2005", "-Pbench.COUNT=" + names.length, "-Pbench.ROUND=" + ROUND, "-o", "bench.vvp")
        .add(List.copyOf(files.keySet()))
        .run();
    return tools.command(Tool.VVP).in(folder).add("-n", "bench.vvp").run().lines().toList();
  }
}
