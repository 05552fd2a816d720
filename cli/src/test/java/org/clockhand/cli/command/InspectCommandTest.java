package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectCommandTest {
  private static final Path INPUTS = Path.of("src/test/resources/traces");

  /** The parts of a file's error, or else a part of each of its warnings. */
  private static final Map<String, List<String>> MESSAGES =
      Map.ofEntries(
          Map.entry("ambiguous.csv", List.of("1 'a'", "2 'b'", "--key-column")),
          Map.entry("empty.txt", List.of("no requests")),
          Map.entry("short-row.csv", List.of("line 3")),
          Map.entry("cut-off.txt.gz", List.of("is cut off")),
          Map.entry("cut-off.oracleGeneral.bin", List.of("partial record", "record 2")),
          Map.entry("double-colon.dat", List.of("3 '4', 4 '978300000'", "--key-column")),
          Map.entry(
              "row-counter.csv", List.of("'id' that never repeats", "2 'video_id', 3 'timestamp'")),
          Map.entry("one-column-header.csv", List.of("'domain', which is taken as a header")),
          Map.entry("squid-tunnels.log", List.of("tunnels: 6")),
          Map.entry("size-zero.oracleGeneral.bin", List.of("records of size 0: 3")),
          Map.entry("array.npy", List.of("is a NumPy array")));

  static Stream<List<String>> expected() throws IOException {
    return rowsIn(INPUTS, INPUTS.resolve("field"));
  }

  static Stream<List<String>> expectedWithFlags() throws IOException {
    return rowsIn(INPUTS.resolve("field-2"));
  }

  /** The rows of the folders' lists, each with the path of its file. */
  private static Stream<List<String>> rowsIn(Path... folders) throws IOException {
    Stream.Builder<List<String>> rows = Stream.builder();
    for (Path folder : folders) {
      String text = Files.readString(folder.resolve("expected.csv"));
      try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT)) {
        for (CSVRecord record : parser.stream().skip(1).toList()) {
          List<String> row = new ArrayList<>(record.toList());
          row.set(0, folder.resolve(row.get(0)).toString());
          rows.add(row);
        }
      }
    }
    return rows.build();
  }

  private static Run run(String words, Object trace) {
    Stream<Object> rest = Stream.of("--json", "--trace", trace);
    return Run.of(Stream.concat(Stream.of(words.strip().split(" ")), rest).toArray());
  }

  @ParameterizedTest
  @MethodSource("expected")
  void realFilesGiveTheirExpectedResults(List<String> row) {
    Run inspect = run("inspect " + row.get(1), row.get(0));
    Run simulate = run("simulate --policy lru --entries 3 " + row.get(1), row.get(0));
    List<String> parts = MESSAGES.getOrDefault(Path.of(row.get(0)).toFile().getName(), List.of());
    if (row.get(2).equals("0")) {
      assertThat(inspect.json().at("/0/requests").asText()).isEqualTo(row.get(3));
      assertThat(inspect.json().at("/0/distinct_keys").asText()).isEqualTo(row.get(4));
      assertThat(simulate.json().at("/0/hits").asText()).isEqualTo(row.get(5));
      assertThat(simulate.err()).hasLineCount(parts.size());
      parts.forEach(part -> assertThat(simulate.err()).contains(part));
    } else {
      inspect.assertFails(Integer.parseInt(row.get(2)), parts.toArray(String[]::new));
      simulate.assertFails(Integer.parseInt(row.get(2)), parts.toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @MethodSource("expectedWithFlags")
  void filesThatNeedFlagsAreReadOrToldOf(List<String> row) {
    Run inspect = run("inspect " + row.get(1), row.get(0));
    // The other file that may be told of is simply read.
    if (row.get(2).equals("said") && row.get(0).endsWith(".pcap")) {
      assertThat(inspect.err()).contains("twice", "--direction in");
    } else {
      assertThat(inspect.json().at("/0/requests").asText()).isEqualTo(row.get(3));
      assertThat(inspect.json().at("/0/distinct_keys").asText()).isEqualTo(row.get(4));
      assertThat(inspect.err().lines()).allMatch(line -> line.endsWith("(Data: 5)."));
    }
  }

  @Test
  void compactDatesAreASecondApart(@TempDir Path folder) throws IOException {
    Path dated = INPUTS.resolve("field-2/compact-date.txt");
    var seconds = new AtomicLong(Instant.parse("2016-02-01T00:00:55Z").getEpochSecond());
    List<String> lines =
        Files.readAllLines(dated).stream()
            .map(line -> seconds.getAndIncrement() + line.substring(14))
            .toList();
    String rxi =
        "simulate --policy rxi:window=2:chunk-bits=0 --entries 3 --key-column 2 --time-column 1";
    JsonNode hits = run(rxi, Files.write(folder.resolve("t"), lines)).json().requiredAt("/0/hits");
    assertThat(run(rxi, dated).json().at("/0/hits")).isEqualTo(hits);
    assertThat(run(rxi + " --time-unit ms", dated).json().at("/0/hits")).isNotEqualTo(hits);
  }

  @Test
  void showsWhatTheUserSaid() {
    JsonNode table =
        run(
                "inspect --separator , --where 4=0 --where 5=77 --names web --key-column 5 --offset-column 2"
                    + " --size-column 3 --chunk-bytes 4096 --offset-unit 512 --size-unit 8",
                INPUTS.resolve("field-2/sector-sizes.csv"))
            .json()
            .get(0);
    assertThat(Stream.of("separator", "where", "names", "offset_unit", "size_unit"))
        .map(field -> table.get(field).toString().replace("\"", ""))
        .containsExactly("comma", "[4=0,5=77]", "web", "512", "8");
    JsonNode capture =
        run("inspect --direction out --udp-port 7", INPUTS.resolve("field-2/both-directions.pcap"))
            .json()
            .get(0);
    assertThat(Stream.of("direction", "udp_port", "left_out"))
        .map(field -> capture.get(field).asText())
        .containsExactly("out", "7", "12");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspect",
        "simulate --policy lru --entries 3",
        "cosim --policy clock --entries 4"
      })
  void aPortIsRefusedWhereNothingWouldUseIt(String command) {
    run(command + " --udp-port 7", INPUTS.resolve("clean.txt"))
        .assertFails(2, "Leave --udp-port out");
    Run.of((Object[]) (command + " --udp-port 7").split(" ")).assertFails(2, "--udp-port");
  }

  @Test
  void timesGiveTheSameResultsInEveryUnit() {
    String rxi = "simulate --policy rxi:window=2:chunk-bits=0 --entries 3";
    Path seconds = INPUTS.resolve("field/seconds.csv");
    Path milliseconds = INPUTS.resolve("field/milliseconds.csv");
    JsonNode hits = run(rxi, seconds).json().requiredAt("/0/hits");
    assertThat(run(rxi, milliseconds).json().at("/0/hits")).isEqualTo(hits);
    assertThat(run(rxi + " --time-unit s", milliseconds).json().at("/0/hits")).isNotEqualTo(hits);
    assertThat(run("inspect", milliseconds).json().at("/0/time_unit").asText()).isEqualTo("ms");
  }

  @Test
  void showsTheColumnsOfByteRangesAndWhatWasLeftOut() {
    byte[] table = "h,d,at,n\na,1,0,9\na,2,0,0\n".getBytes(UTF_8);
    String words =
        "inspect --json --trace - --key-column h,d --offset-column at --size-column n --chunk-bytes 4";
    JsonNode result = Run.withInput(table, (Object[]) words.split(" ")).json().get(0);
    assertThat(Stream.of("key_columns", "offset_column", "size_column", "left_out", "requests"))
        .map(field -> result.get(field).toString())
        .containsExactly("[1,2]", "3", "4", "1", "3");
  }

  @Test
  void opcAndATraceWithNoChunkBitsMustAgree() {
    Path trace = INPUTS.resolve("clean.txt");
    String opc = "simulate --entries 3 --chunk-bits 0 --policy opc";
    run(opc, trace).assertFails(2, "has 0 chunk bits, but opc takes 20");
    Run agreed = run(opc + ":chunk-bits=0", trace);
    assertThat(agreed.json().at("/0/requests").asInt()).isEqualTo(12);
    assertThat(agreed.err()).isEmpty();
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
