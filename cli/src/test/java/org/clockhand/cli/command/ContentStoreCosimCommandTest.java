package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentStoreCosimCommandTest {
  private static final String STORE =
      " --part content-store --entries 4 --payload axi --max-packet-bytes 120 --json ";
  private static final String COSIM = "cosim --quick-compile" + STORE;
  private static final String WORKLOAD = " --workload zipf:items=12:requests=400";

  @TempDir Path folder;

  private static Run run(String plain, Object... more) {
    return Run.of(
        Stream.concat(Stream.of((Object[]) plain.split(" +")), Stream.of(more)).toArray());
  }

  private static JsonNode failure(Run run) throws IOException {
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    JsonNode result = new ObjectMapper().readTree(run.out()).get(0);
    assertThat(result.get("mismatches").asInt()).isEqualTo(1);
    return result.get("failure");
  }

  @Test
  void aWorkloadHitsAsSimulateSaysAndSoDoesTheCaptureMadeOfIt() {
    Path packets = folder.resolve("in.pcap");
    JsonNode made = run(COSIM + "--policy fifo" + WORKLOAD, "--packets", packets).json().get(0);
    long hits =
        run("simulate --json --policy fifo --entries 4" + WORKLOAD)
            .json()
            .get(0)
            .get("hits")
            .asLong();
    assertThat(Stream.of("interests", "data", "hits", "mismatches", "reply_beats"))
        .map(field -> made.get(field).asLong())
        .containsExactly(400L, 400 - hits, hits, 0L, hits * 120 / 8);
    assertThat(made.get("beat_use").asDouble())
        .isEqualTo(made.get("in_beats").asDouble() / made.get("cycles").asDouble());

    JsonNode replayed = run(COSIM + "--policy fifo --trace", packets).json().get(0);
    assertThat(replayed).isEqualTo(made);
    run(COSIM + "--policy fifo --data-bytes 100 --trace", packets)
        .assertFails(2, "packets of its own");
  }

  @Test
  @Tag("slow")
  void onlyAStoreThatAdmitsAllKeepsTheUnaskedDataOfACapture() {
    Path mixed = Path.of("../golden-model/src/test/resources/org/clockhand/model/ndn/mixed.pcap");
    String store = "cosim --quick-compile --json --part content-store --policy fifo --entries 32 ";
    JsonNode all = run(store + "--admit all --trace", mixed).json().get(0);
    JsonNode asked = run(store + "--pending 30 --trace", mixed).json().get(0);

    assertThat(Stream.of("admit", "pending", "hits").map(field -> all.get(field).asText()))
        .containsExactly("all", "null", "72");
    assertThat(Stream.of("admit", "pending").map(field -> asked.get(field).asText()))
        .containsExactly("asked", "30");
    assertThat(asked.get("stores").asLong()).isPositive().isLessThan(all.get("stores").asLong());
  }

  @Test
  void seedsDrawWhatIsNotGivenAndNumberTheFiles() {
    JsonNode results =
        run(
                COSIM + "--policy fifo --seeds 4 --limit 300 --memory-latency 5",
                "--replies",
                folder.resolve("out.pcap"),
                "--junit",
                folder.resolve("cosim.xml"))
            .json();
    assertThat(results.findValuesAsText("stimulus_seed")).containsExactly("1", "2", "3", "4");
    assertThat(results.findValuesAsText("memory_latency")).containsOnly("5");
    assertThat(results.findValues("memory_error_share")).anyMatch(share -> share.asDouble() > 0);
    assertThat(folder.resolve("out-4.pcap")).isNotEmptyFile();
    assertThat(folder.resolve("cosim.xml")).content().contains("tests=\"4\"", "errors=\"0\"");
  }

  @Test
  @Tag("slow")
  void anotherPolicysHardwareFailsAndTheCommandRepeatsThat() throws IOException {
    Path rtl = folder.resolve("rtl");
    run("generate --policy fifo" + STORE + "--out", rtl).json();
    Run first = run(COSIM + "--policy lru --seeds 1 --stimulus-seed 3 --rtl", rtl);
    JsonNode failure = failure(first);
    assertThat(first.err()).contains("Mismatch in cycle", "Interest in bytes", "Waveform");
    assertThat(Path.of(failure.get("wave").asText())).content().contains("m_pass_axis_tvalid");

    String command = failure.get("reproduce").asText();
    JsonNode again = failure(run(command.substring(command.indexOf(" cosim ") + 1) + " --json"));
    for (String field : List.of("cycle", "frame", "cause")) {
      assertThat(again.get(field)).as(field).isNotNull().isEqualTo(failure.get(field));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--memory-latency 3, Add --index axi",
    "--memory-shared, Add --part content-store",
    "--index axi --memory-shared, Add --part content-store",
    "--index axi --timed, Leave out --timed",
    "--index axi --memory-latency -1, 0 to 100000",
    "--index axi --memory-errors 2, 0 to 1",
    "--part content-store --index axi --memory-errors 0.1, Add --payload axi",
    "--replies a.pcap, Add --part content-store",
    "--part core --name-bytes 20, Add --part content-store",
    "--admit all, Add --part content-store",
    "--pending 8, Add --part content-store",
    "--part content-store --admit some, --admit asked or --admit all",
    "--part content-store --pending 0, --pending 1 to 1048576",
    "--part content-store --admit all --pending 8, Leave out --pending",
    "--part content-store --shrink a.txt, Leave out --shrink",
    "--part content-store --untimed, Leave out --untimed",
    "--part content-store --timed, Leave out --timed",
    "--part content-store --memory-errors 0.1, Add --payload axi",
    "--part content-store --payload axi --memory-errors 2, 0 to 1",
    "--part content-store --payload axi --memory-latency 0, 1 to 100000",
    "--part content-store --data-bytes 9000, 32 to 8800",
    "--part content-store --seeds 2 --name-bytes 20, Add a --workload",
    "--part content-store --replies ., Cannot write",
    "--part content-store --replies a.pcap --packets ./a.pcap, is named twice"
  })
  void whatDoesNotApplyIsRefused(String flags, String remedy) {
    run("cosim --policy fifo --entries 4 " + flags).assertFails(2, remedy);
  }

  @ParameterizedTest
  @CsvSource({
    "content-store, --replies",
    "content-store, --packets",
    "engine, --wave",
    "engine, --shrink",
    "engine, --junit"
  })
  void noOutputReplacesTheTrace(String part, String flag) throws IOException {
    Path trace = Files.writeString(folder.resolve("trace"), "1\n2\n");
    run("cosim --policy fifo --entries 4 --part " + part, flag, trace, "--trace", trace)
        .assertFails(2, "is named twice");
    assertThat(trace).hasContent("1\n2\n");
  }

  @Test
  void aPipeIsRefused() {
    Object[] words = (COSIM + "--policy fifo --trace -").split(" ");
    Run.withInput("1\n2\n".getBytes(US_ASCII), words).assertFails(2, "Save it as a file");
  }
}
