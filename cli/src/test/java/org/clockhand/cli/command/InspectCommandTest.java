package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InspectCommandTest {
  private static final Path INPUTS = Path.of("src/test/resources/traces");
  private static final Map<String, List<String>> MESSAGES =
      Map.of(
          "ambiguous.csv", List.of("1 'a'", "2 'b'", "--key-column"),
          "empty.txt", List.of("no requests"),
          "short-row.csv", List.of("line 3"),
          "cut-off.txt.gz", List.of("is cut off"),
          "cut-off.oracleGeneral.bin", List.of("partial record", "record 2"));

  static Stream<String> expected() throws IOException {
    return Files.readAllLines(INPUTS.resolve("expected.csv")).stream().skip(1);
  }

  private static Run run(String command, String[] row) {
    String words = (command + " --json " + row[1]).strip();
    Stream<Object> trace = Stream.of("--trace", INPUTS.resolve(row[0]));
    return Run.of(Stream.concat(Stream.of(words.split(" ")), trace).toArray());
  }

  @ParameterizedTest
  @MethodSource("expected")
  void realFilesGiveTheirExpectedResults(String line) {
    String[] row = line.split(",", -1);
    Run inspect = run("inspect", row);
    Run simulate = run("simulate --policy lru --entries 3", row);
    if (row[2].equals("0")) {
      assertThat(inspect.json().at("/0/requests").asText()).isEqualTo(row[3]);
      assertThat(inspect.json().at("/0/distinct_keys").asText()).isEqualTo(row[4]);
      assertThat(simulate.json().at("/0/hits").asText()).isEqualTo(row[5]);
    } else {
      String[] parts = MESSAGES.get(row[0]).toArray(String[]::new);
      inspect.assertFails(Integer.parseInt(row[2]), parts);
      simulate.assertFails(Integer.parseInt(row[2]), parts);
    }
  }

  @Test
  void showsHowATableWasReadAndItsObjects() {
    byte[] table = "t;file;part\n1;a;0\n2;a;1\n3;b;0\n".getBytes(UTF_8);
    String words = "inspect --json --trace - --object-column file --chunk-column 3 --time-column t";
    JsonNode result = Run.withInput(table, (Object[]) words.split(" ")).json().get(0);
    assertThat(Stream.of("separator", "key_name", "chunk_column", "time_column", "objects"))
        .map(field -> result.get(field).asText())
        .containsExactly("semicolon", "file", "3", "1", "2");
  }

  @Test
  void aWrittenWorkloadReadsBack(@TempDir Path folder) {
    assertThat(Run.of("workload", "loop:items=2:requests=3").out()).isEqualTo("0\n1\n0\n");
    Path file = folder.resolve("my video.gz");
    assertThat(Run.of("workload", "video:requests=5000", "--out", file).exit()).isZero();
    JsonNode read = Run.of("inspect", "--json", "--trace", file, "--chunk-bits", 20).json();
    JsonNode made = Run.of("inspect", "--json", "--workload", "video:requests=5000").json();
    for (String field : List.of("/0/objects", "/0/distinct_keys", "/0/reuse_distances")) {
      assertThat(read.requiredAt(field)).isEqualTo(made.requiredAt(field));
    }
  }

  @Test
  void aTracesOptionsNeedATrace() {
    Run.of("inspect", "--key-column", 2).assertFails(2, "--key-column", "--trace");
    Run.of("inspect", "--workload", "video", "--chunk-bits", 12).assertFails(2, ":chunk-bits=");
  }
}
