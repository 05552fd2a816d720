package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.clockhand.cli.Run;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.workload.Workload;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class CosimCommandTest {
  private static final String WORKLOAD = " --workload zipf:items=40:requests=5000:ops=mixed";

  @TempDir Path folder;

  private static Object[] words(String plain, Object... more) {
    return Stream.concat(Stream.of((Object[]) plain.split(" ")), Stream.of(more)).toArray();
  }

  private static Run cosim(String plain, Object... more) {
    return Run.of(words("cosim --quick-compile " + plain, more));
  }

  private Path generated(String policy) {
    Path rtl = folder.resolve("it's <&> $RTL");
    Run.of(words("generate --json --seed 1 --entries 8 --policy " + policy, "--out", rtl)).json();
    return rtl;
  }

  private static JsonNode failure(Run run) throws IOException {
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    JsonNode result = new ObjectMapper().readTree(run.out()).get(0);
    assertThat(result.get("mismatches").asInt()).isEqualTo(1);
    return result.get("failure");
  }

  /** Runs the failure's command, as a shell splits it. */
  private static Run replay(String command) {
    String print = "printf '%s\\n' " + command + " --json";
    String lines = Toolbox.system().command(Path.of("/bin/sh")).add("-c", print).run();
    return Run.of(lines.lines().dropWhile(word -> !word.equals("cosim")).toArray());
  }

  private static void assertReproduces(JsonNode failure) throws IOException {
    JsonNode again = failure(replay(failure.get("reproduce").asText()));
    for (String field : List.of("cycle", "request", "differences")) {
      assertThat(again.get(field)).isEqualTo(failure.get(field));
    }
  }

  private static Element suite(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  @Test
  void sweepCountsWhatSimulateCounts() throws Exception {
    String caches = "--json --policy fifo,clock --entries 8" + WORKLOAD;
    Path junit = folder.resolve("results/cosim.xml");
    JsonNode results = cosim(caches + " --stall 0.3", "--junit", junit).json();
    JsonNode simulated = Run.of(words("simulate " + caches)).json();
    assertThat(results).hasSize(2);
    for (int i = 0; i < 2; i++) {
      JsonNode result = results.get(i);
      for (String field :
          "policy entries requests hits hit_ratio ghost_hits hand_moves".split(" ")) {
        assertThat(result.get(field)).as(field).isNotNull().isEqualTo(simulated.get(i).get(field));
      }
      assertThat(result.get("mismatches").asInt()).isZero();
      assertThat(result.get("cycles_by_cause").valueStream().mapToLong(JsonNode::asLong).sum())
          .isEqualTo(result.get("cycles").asLong());
    }
    Element suite = suite(junit);
    assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
        .containsExactly("2", "0", "0");
  }

  @Test
  void enginesShareStandardInput() {
    Object[] arguments = words("cosim --quick-compile --policy fifo,clock --entries 8 --trace -");
    Run run = Run.withInput("5\n6\n5\n".getBytes(UTF_8), arguments);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("fifo +8 +3 +1 ")
        .containsPattern("clock +8 +3 +1 ")
        .contains("Cycles by cause");
  }

  @Test
  void generatedFilesPassAsTheirOwnPolicy() {
    JsonNode results =
        cosim("--json --policy fifo --entries 8" + WORKLOAD, "--rtl", generated("fifo")).json();
    assertThat(results.get(0).get("requests").asInt()).isEqualTo(5000);
    assertThat(results.get(0).get("timed").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "'', names no timing revision",
    "// Clockhand timing revision 999., names timing revision 999"
  })
  void filesOfAnotherRevisionGoUntimedAndSaySo(String stamp, String warning) throws IOException {
    Path rtl = generated("fifo");
    Path top = rtl.resolve("clockhand_fifo.v");
    Files.writeString(top, Files.readString(top).replace("// " + TimingRevision.STAMP, stamp));
    String plain = "--json --icarus --limit 200 --entries 8" + WORKLOAD + " --policy ";

    Run unasked = cosim(plain + "fifo", "--rtl", rtl);
    assertThat(unasked.json().get(0).get("timed").asBoolean(true)).isFalse();
    assertThat(unasked.err()).contains(warning, "untimed");

    Run asked = cosim(plain + "fifo --untimed", "--rtl", rtl);
    assertThat(asked.out()).isEqualTo(unasked.out());
    assertThat(asked.err()).isEmpty();
    assertThat(cosim(plain + "fifo --timed", "--rtl", rtl).json().get(0).get("timed").asBoolean())
        .isTrue();
    assertReproduces(failure(cosim(plain + "clock --stall 0.3 --reset-every 90", "--rtl", rtl)));
  }

  @Test
  void editThatChangesTheTimingIsPointedToUntimed() throws IOException {
    Path rtl = generated("fifo");
    Path index = rtl.resolve("clockhand_fifo_index.v");
    // Every look-up of an odd key is made twice.
    String edit = "wire check_stale = (check_key_q[0] && !turn_ends_q) ||";
    Files.writeString(index, Files.readString(index).replace("wire check_stale =", edit));
    String plain = "--json --icarus --policy fifo --entries 8 --limit 200" + WORKLOAD;

    Run timed = cosim(plain, "--rtl", rtl);

    assertThat(timed.exit()).isEqualTo(1);
    assertThat(timed.err()).contains("add --untimed");
    assertThat(cosim(plain + " --untimed", "--rtl", rtl).json().get(0).get("requests").asInt())
        .isEqualTo(200);
  }

  @Test
  void withNoSourceFurtherPassesFindWhatTheWorkloadLetsThrough() throws Exception {
    Path rtl = generated("fifo");
    Path junit = folder.resolve("cosim.xml");
    String engine = "--json --policy fifo --entries 8";
    JsonNode plain = cosim(engine, "--rtl", rtl, "--workload", Workload.BUILT_IN).json();
    assertThat(cosim(engine, "--rtl", rtl).json()).isEqualTo(plain);

    Path top = rtl.resolve("clockhand_fifo.v");
    Files.writeString(top, Files.readString(top).replace(".req_op(req_op)", ".req_op(2'd0)"));
    Run run = cosim(engine, "--rtl", rtl, "--junit", junit);
    assertThat(run.err()).contains("The workload passed", "every operation");
    assertThat(run.out()).contains("\"hits\":" + plain.get(0).get("hits") + ",");
    assertThat(suite(junit).getAttribute("failures")).isEqualTo("1");
    assertReproduces(failure(run));
  }

  @ParameterizedTest
  @CsvSource({
    "--wave, clockhand_fifo.v",
    "--junit, clockhand_fifo_index.v",
    "--shrink, clockhand_fifo.f"
  })
  void noOutputReplacesTheVerilog(String flag, String name) throws IOException {
    Path file = generated("fifo").resolve(name);
    String before = Files.readString(file);
    cosim("--policy fifo --entries 8", "--rtl", file.getParent(), flag, file).assertFails(2, name);
    assertThat(file).hasContent(before);
  }

  @Test
  void anotherPolicyIsFoundOutBySimulating() throws Exception {
    Path junit = folder.resolve("cosim.xml");
    Path wave = folder.resolve("a wave.vcd");
    Run run =
        cosim(
            "--json --policy clock --entries 8 --stall 0.25 --reset-every 300 --stimulus-seed -7"
                + WORKLOAD,
            "--rtl",
            generated("fifo"),
            "--junit",
            junit,
            "--wave",
            wave);
    assertThat(run.err())
        .contains(
            "clock with 8 entries: Mismatch in cycle", "in the hardware and", wave.toString());
    assertThat(wave).content().contains("rsp_slot");
    assertThat(suite(junit).getAttribute("failures")).isEqualTo("1");
    assertThat(suite(junit).getTextContent()).contains("<&> $RTL");
    assertReproduces(failure(run));
  }

  @Test
  void eachSeedIsATestCaseWithItsOwnStimulus() throws Exception {
    Path junit = folder.resolve("seeds.xml");
    String plain = "--json --policy fifo --entries 8 --limit 2000 --seeds ";
    JsonNode results = cosim(plain + 6, "--junit", junit).json();
    assertThat(results.findValuesAsText("stimulus_seed"))
        .containsExactly("1", "2", "3", "4", "5", "6");
    assertThat(results.findValuesAsText("cycles")).doesNotHaveDuplicates();
    assertThat(results.findValues("stall")).anyMatch(stall -> stall.asDouble() > 0);
    assertThat(results.findValues("resets")).anyMatch(resets -> resets.asInt() > 0);
    assertThat(suite(junit).getAttribute("tests")).isEqualTo("6");
    assertThat(junit).content().contains("fifo with 8 entries, stimulus seed 6");
    assertThat(cosim(plain + "1 --stimulus-seed 4").json().get(0)).isEqualTo(results.get(3));
  }

  @Test
  void failingSeedIsReproducedAndShrunk() throws IOException {
    Path small = folder.resolve("small.txt");
    String plain = "--json --policy clock --entries 8 --seeds 1 --stall 0.3 --reset-every 200";
    JsonNode failure = failure(cosim(plain, "--rtl", generated("fifo"), "--shrink", small));
    assertReproduces(failure);
    // Eight keys fill the cache, one is used again, and a ninth shows who is evicted.
    assertThat(failure.get("shrunk").get("requests").asInt()).isBetween(10, 12);
    String command = failure.get("shrunk").get("reproduce").asText();
    assertThat(command).contains(small.toString()).doesNotContain("--stall", "--reset-every");
    assertThat(failure(replay(command)).get("request").asInt()).isBetween(10, 12);
  }

  @Tag("slow")
  @Test
  void anIndexBehindAxiIsUntimedAndItsFailuresAreReproduced() throws IOException {
    Path rtl = generated("clock --index axi --axi-stream --counters 16");
    // An X that only Icarus sees, and only on a key that the usual workload lacks.
    Path top = rtl.resolve("clockhand_clock.v");
    String unknown =
        "reg x;\nassign index_error = (x ^ x) && s_axis_tvalid && s_axis_tdata[71:8] == 999 || sound;\n";
    Files.writeString(
        top,
        Files.readString(top)
            .replace("\n);\n", "\n);\nwire sound;\n" + unknown)
            .replace(".index_error(index_error)", ".index_error(sound)"));
    String plain = "--json --entries 8 --index axi --policy ";

    Run run = cosim(plain + "clock --limit 500" + WORKLOAD, "--rtl", rtl);
    JsonNode slow = run.json().get(0);
    assertThat(run.err()).isEmpty();
    assertThat(slow.get("timed").asBoolean(true)).isFalse();
    assertThat(slow.get("cycles_by_cause").get("reset").asInt()).isBetween(128 + 100, 256);
    // A probe is one read, and the clearing does not count.
    Path probes =
        Files.writeString(
            folder.resolve("probes.txt"), "#clockhand-ops 1\nprobe 1\nprobe 2\nprobe 1\n");
    JsonNode quick =
        cosim(plain + "clock --memory-latency 0", "--trace", probes, "--rtl", rtl).json().get(0);
    assertThat(quick.get("cycles_by_cause").get("reset").asInt()).isBetween(128, 156);
    assertThat(quick.get("bursts_per_request").asDouble()).isOne();

    String noise = " --stall 0.3 --reset-every 60 --memory-latency 7 --memory-errors 0.001";
    assertReproduces(failure(cosim(plain + "fifo" + WORKLOAD + noise, "--rtl", rtl)));
    cosim(plain + "clock --icarus --limit 100" + WORKLOAD + noise, "--rtl", rtl).json();
    Run seen = cosim(plain + "clock --icarus --limit 9" + WORKLOAD + ":offset=999", "--rtl", rtl);
    assertThat(failure(seen).get("cause").asText()).startsWith("index_error is not known");

    cosim("--entries 8 --policy clock", "--rtl", rtl).assertFails(2, "Add --index axi");
  }

  @Test
  void anIndexOnTheChipIsNotTakenForOneBehindAxi() {
    cosim("--entries 8 --policy fifo --index axi", "--rtl", generated("fifo"))
        .assertFails(2, "Leave out --index axi");
  }

  @Tag("slow")
  @Test
  void netlistPassesAsItsOwnPolicyAndFailsAsAnother() throws IOException {
    Path rtl = folder.resolve("narrow");
    String engine = "--json --entries 4 --key-bits 8 --policy ";
    Run.of(words("generate --seed 1 " + engine + "fifo", "--out", rtl)).json();
    String plain = "--netlist --seeds 1 --limit 1000 --stall 0.2 --reset-every 100 " + engine;
    assertThat(cosim(plain + "fifo", "--rtl", rtl).json().get(0).get("hits").asInt()).isPositive();
    JsonNode failure = failure(cosim(plain + "clock", "--rtl", rtl));
    assertThat(Path.of(failure.get("wave").asText())).content().contains("SB_LUT4");
    assertThat(failure.get("reproduce").asText()).contains("--netlist");
    assertReproduces(failure);
  }

  @Test
  void failureOnStandardInputCanBeReproducedWithoutIt() throws IOException {
    byte[] keys = "1\n2\n3\n4\n5\n6\n7\n8\n1\n9\n1\n".getBytes(UTF_8);
    String plain = "cosim --quick-compile --json --policy clock --entries 8 --trace -";
    JsonNode failure = failure(Run.withInput(keys, words(plain, "--rtl", generated("fifo"))));
    assertThat(failure.get("request").asInt()).isEqualTo(10);
    assertReproduces(failure);
  }

  @Test
  void verilogThatDoesNotFitIsBadInput() {
    cosim("--policy fifo --entries 9", "--rtl", generated("fifo"))
        .assertFails(2, "rsp_slot has 3 bits, not 4", "--entries");
    cosim("--policy fifo --entries 8", "--rtl", folder).assertFails(2, "no Verilog");
  }

  @Test
  void failedCompileReplacesAnEarlierPassInTheJunitFile() throws Exception {
    Path rtl = generated("fifo");
    Path junit = folder.resolve("cosim.xml");
    cosim("--json --policy fifo --entries 8 --limit 9", "--rtl", rtl, "--junit", junit).json();
    Files.writeString(rtl.resolve("clockhand_fifo_index.v"), "module \u0001 broken(");

    Run run = cosim("--json --policy fifo --entries 8", "--rtl", rtl, "--junit", junit);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("clockhand_fifo_index.v:1");
    assertThat(suite(junit).getAttribute("errors")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource({
    "--stall 1.5, Choose 0 to 1",
    "--stall NaN, Choose 0 to 1",
    "--reset-every -1, 0 for never",
    "--top wire, keyword",
    "--trace nonesuch.txt, nonesuch.txt",
    "--rtl nonesuch, nonesuch",
    "--rtl . --entries 9, one engine",
    "--define 1x, not a macro",
    "--seeds 0, Choose 1 to",
    "--netlist --strict, Keep one",
    "--netlist --icarus, Keep one",
    "--timed --untimed, Keep one",
    "--netlist --define A=b;c, a number or a name",
    "--shrink ., Cannot write",
    "--jobs 0, 1 or more",
    "--timeout 0, more than 0",
    "--wave-cycles 0, 1 or more",
    "--wave a.fst, .vcd",
    "--wave /dev/null/a.vcd, Cannot write",
    "--junit /dev/null/a.xml, Cannot write"
  })
  void badArgumentsGiveOneMessage(String arguments, String message) {
    cosim("--policy fifo --entries 8 " + arguments).assertFails(2, message);
  }

  @Test
  void doctorFindsTheTools() {
    JsonNode verilator = Run.of("doctor", "--json").json().get(0);
    assertThat(verilator.get("status").asText()).isEqualTo("ok");
    assertThat(verilator.get("version").asText()).startsWith("Verilator 5");
    assertThat(Path.of(verilator.get("path").asText())).isExecutable();
  }
}
