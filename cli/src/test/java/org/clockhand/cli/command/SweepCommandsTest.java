package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandsTest {
  private static final String SIMULATE =
      "simulate --policy lru,opt,cush --entries 5,50 --limit 999";

  @TempDir Path folder;

  private static Run run(String line, Object... more) {
    List<Object> words = new ArrayList<>(List.of(line.split(" ")));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  private Path save(String line) throws IOException {
    Run run = run(line);
    assertThat(run.exit()).as(run.err()).isZero();
    return Files.writeString(Files.createTempFile(folder, "shard", ""), run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        SIMULATE + " --json | 4",
        SIMULATE + " --csv | 4",
        SIMULATE + " --json | 7",
        SIMULATE + " --csv | 7",
        "cosim --policy fifo --entries 4,4 --limit 200 --json | 3"
      })
  void shardsMergeIntoTheWholeSweep(String line, int shards) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = shards; i > 0; i--) {
      files.add(save(line + " --shard " + i + "/" + shards));
    }
    assertThat(run("merge", files.toArray())).isEqualTo(run(line));
  }

  @Test
  void mergeReadsCsvAsOtherToolsSaveIt() throws IOException {
    String rows =
        "\"source\",\"gain\",\"format_version\",\"sweep\",\"part\"\r\n"
            + "\"b, \"\"c\"\"\r\nd\",\"-1\",\"1\",\"s1\",\"2/2\"\r\n"
            + "\"'=a\",\"2\",\"1\",\"s1\",\"1/2\"\r\n,,,,\r\n";
    Path file = Files.writeString(folder.resolve("quoted.csv"), rows);
    assertThat(run("merge", file).out())
        .isEqualTo("source,gain,format_version\n'=a,2,1\n\"b, \"\"c\"\"\r\nd\",-1,1\n");
    run("merge", Files.writeString(file, rows + "\"e")).assertFails(2, "cut off", "quotes");
    run("merge", Files.writeString(file, rows + "e,3")).assertFails(2, "result 3 has 2 of 5");
  }

  @Test
  void mergeRefusesWhatIsNotOneWholeSweep() throws IOException {
    Path first = save(SIMULATE + " --json --shard 1/2");
    run("merge", first).assertFails(2, "Result 2 of 6 is missing");
    run("merge", first, first).assertFails(2, "Result 1/6 is in both");
    run("merge", first, save(SIMULATE + " --csv --shard 2/2")).assertFails(2, "JSON and some CSV");
    run("merge", first, save(SIMULATE + " --entries 9 --json --shard 2/2"))
        .assertFails(2, "different sweeps");
    run("merge", first, save(SIMULATE + " --seed 9 --json --shard 2/2"))
        .assertFails(2, "different sweeps");
    run("merge", first, save(SIMULATE + "9 --json --shard 2/2")).assertFails(2, "different sweeps");
    run("merge", save(SIMULATE + " --json")).assertFails(2, "not a shard's output");
    run("merge", Files.writeString(first, "[{\"a\":1},")).assertFails(2, "cut off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"--json | \"format_version\":1 | \"format_version\":2", "--csv | ,1,s | ,2,s"})
  void mergeRefusesALaterFormat(String format, String written, String later) throws IOException {
    Path shard = save(SIMULATE + " --shard 1/1 " + format);
    assertThat(shard).content().contains(written);
    Files.writeString(shard, Files.readString(shard).replace(written, later));
    run("merge", shard).assertFails(2, "format version 2", "reads version 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/4", "5/4", "1", "1/0", "a/b"})
  void refusesAShardThatDoesNotExist(String shard) {
    run(SIMULATE + " --shard " + shard).assertFails(2, "There is no shard");
  }

  @Test
  void writesATimeSeries() throws IOException {
    String line = "simulate --policy lru,car --entries 4 --workload loop:items=2:requests=7";
    Path csv = folder.resolve("series.csv");
    JsonNode totals = run(line + " --warmup 1 --window 3 --json --series", csv).json();
    assertThat(totals.get(0).get("hits").asInt()).isEqualTo(5);
    assertThat(Files.readAllLines(csv))
        .containsExactly(
            "policy,entries,end,requests,hits,hit_ratio,target",
            "lru,4,4,3,2,0.6666666666666666,",
            "lru,4,7,3,3,1,",
            "car,4,4,3,2,0.6666666666666666,0",
            "car,4,7,3,3,1,0");
    Path page = folder.resolve("series.html");
    run(line + " --json --series", page).json();
    assertThat(page).content().contains("<polyline");
    run(line + " --window 3").assertFails(2, "Add --series");
    run("simulate --policy lru --entries 4 --trace", csv, "--series", csv)
        .assertFails(2, "is named twice");
  }
}
