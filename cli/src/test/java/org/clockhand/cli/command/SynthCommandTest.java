package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SynthCommandTest {
  private static final String SMALL = "--policy fifo --entries 16 --key-bits 16";

  @TempDir Path folder;

  private static Run synth(String arguments, Object... more) {
    return Run.of(
        Stream.concat(Stream.of((Object[]) ("synth " + arguments).split(" ")), Stream.of(more))
            .toArray());
  }

  @Test
  void whatWasNotMeasuredIsNull() {
    JsonNode result = synth(SMALL + " --json").json().get(0);
    assertThat(Stream.of("luts", "ffs", "ram_blocks")).allMatch(f -> result.get(f).asLong() > 0);
    assertThat(Stream.of("fmax_mhz", "area", "critical_path", "units"))
        .allMatch(field -> result.get(field).isNull());
    long split =
        Stream.of("policy", "ghosts", "order", "keys", "index")
            .mapToLong(use -> result.get("memory_" + use + "_bits").asLong())
            .sum();
    assertThat(result.get("memory_bits").asLong()).isEqualTo(split);
    // So small an engine keeps its keys twice.
    assertThat(result.get("memory_keys_bits").asLong()).isEqualTo(2 * 16 * 16);
  }

  @Test
  void shardsShareTheEngines() {
    String sweep = "--policy fifo --entries 16,33554432 --key-bits 16 --json --shard ";
    assertThat(synth(sweep + "1/2").json().findValuesAsText("part")).containsExactly("1/2");
    assertThat(synth(sweep + "3/3").json()).isEmpty();
  }

  @Test
  void aResultOfOneIndexNeverStandsForTheOther() throws IOException {
    JsonNode results = synth(SMALL + " --json").json();
    ((ObjectNode) results.get(0)).remove("index");
    Path file = Files.writeString(folder.resolve("cost.json"), results.toString());
    assertThat(synth(SMALL + " --baseline", file).exit()).isZero();
    synth(SMALL + " --index axi --baseline", file).assertFails(2, "no result", "--index axi");

    ((ObjectNode) results.get(0)).put("index", "axi");
    Files.writeString(file, results.toString());
    synth(SMALL + " --baseline", file).assertFails(2, "no result");

    // These are too large to be worth a tool.
    String sweep = "--policy car --entries 20000000,30000000 --json --shard ";
    Path second =
        Files.writeString(folder.resolve("2.json"), synth(sweep + "2/2 --index axi").out());
    Files.writeString(file, synth(sweep + "1/2").out());
    Run.of("merge", file, second).assertFails(2, "different sweeps");
  }

  @Test
  void aBaselineFailsOnlyGrowthBeyondItsShare() throws IOException {
    JsonNode results = synth(SMALL + " --json").json();
    Path file = Files.writeString(folder.resolve("cost.json"), results.toString());
    assertThat(synth(SMALL + " --max-growth 0 --baseline", file).exit()).isZero();

    ((ObjectNode) results.get(0)).put("luts", results.get(0).get("luts").asLong() * 10 / 11);
    Files.writeString(file, results.toString());
    Run failed = synth(SMALL + " --baseline", file);
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.err()).contains("luts grew from", "+10.").doesNotContain("ffs");
    assertThat(synth(SMALL + " --max-growth 12% --baseline", file).exit()).isZero();
    synth(SMALL + " --target xc7 --baseline", file).assertFails(2, "no result for fifo");

    assertThat(results.get(0).get("format_version").asInt()).isEqualTo(1);
    ((ObjectNode) results.get(0)).put("format_version", 2);
    Files.writeString(file, results.toString());
    synth(SMALL + " --baseline", file).assertFails(2, "format version 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {" --route", " --target asic"})
  void aClockBelowTheBaselinesFails(String timed) throws IOException {
    JsonNode results = synth(SMALL + timed + " --json").json();
    Path file = Files.writeString(folder.resolve("cost.json"), results.toString());
    assertThat(synth(SMALL + timed + " --baseline", file).exit()).isZero();

    ((ObjectNode) results.get(0)).put("fmax_mhz", 3 * results.get(0).get("fmax_mhz").asDouble());
    Files.writeString(file, results.toString());
    Run slower = synth(SMALL + timed + " --baseline", file);
    assertThat(slower.exit()).isOne();
    assertThat(slower.err()).contains("fmax_mhz fell from", "(-66.7%)");

    ((ObjectNode) results.get(0)).putNull("fmax_mhz");
    Files.writeString(file, results.toString());
    Run unguarded = synth(SMALL + timed + " --baseline", file);
    assertThat(unguarded.exit()).isZero();
    assertThat(unguarded.err()).contains("warning: The baseline has no clock rate");
  }

  @Tag("slow")
  @Test
  void theSevenSeriesPathIsLabelledInEveryFormatAndHeldToAClock() {
    String xc7 = SMALL + " --target xc7";
    JsonNode result = synth(xc7 + " --json").json().get(0);
    String label = "cells only, no wires";

    assertThat(result.get("delays").asText()).isEqualTo(label);
    assertThat(result.get("path_ns").asDouble() * result.get("fmax_mhz").asDouble())
        .isBetween(999.0, 1001.0);
    assertThat(synth(xc7).out())
        .contains(label, "path_ns", result.at("/critical_path/from").asText());
    assertThat(synth(xc7 + " --csv").out())
        .contains(label, "path_ns", "to=" + result.at("/critical_path/to").asText());
    assertThat(synth(xc7 + " --clock-mhz 100").exit()).isZero();
    assertThat(synth(xc7 + " --clock-mhz 2000").exit()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"--route, 1", "--no-route, 2", "--no-synth, 2", "--target=xcup, 2"})
  void compareHoldsEnginesToAGivenClockToo(String flag, int exit) {
    Run run =
        Run.of((Object[]) ("compare --limit 99 --clock-mhz 250 " + SMALL + " " + flag).split(" "));
    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
    assertThat(run.err()).contains("--clock-mhz");
  }

  @Test
  @Tag("slow")
  void aClockToHoldTurnsRoutingOn() throws IOException {
    Path file =
        Files.writeString(folder.resolve("cost.json"), synth(SMALL + " --route --json").out());
    assertThat(synth(SMALL + " --json --baseline", file).json().get(0).get("fmax_mhz").asDouble())
        .isPositive();
    Run slow = synth(SMALL + " --clock-mhz 250");
    assertThat(slow.exit()).isOne();
    assertThat(slow.err()).contains("--clock-mhz asks for 250");
  }

  @ParameterizedTest
  @CsvSource({
    "--route --clock-mhz 250, 1",
    "--target asic --clock-mhz 5000, 1",
    "--route --clock-mhz 50, 0"
  })
  void aClockBelowTheOneGivenFails(String options, int exit) {
    Run run = synth(SMALL + " " + options);
    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
    assertThat(run.out()).contains("fmax_mhz");
    assertThat(run.err().contains("--clock-mhz asks for")).isEqualTo(exit == 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''| no array",
        "[{| not JSON",
        "[{\"policy\":\"fifo\",\"entries\":16,\"key_bits\":16,\"target\":\"ice40\"}]| has no luts"
      })
  void aBaselineThatChecksNothingIsRefused(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("cost.json"), text);
    synth(SMALL + " --baseline", file).assertFails(2, message, "--json");
  }

  @ParameterizedTest
  @CsvSource({"--entries 4096 --route, HX8K", "--entries 33554432 --target xc7, XC7V"})
  void aDesignFarTooLargeFailsAtOnce(String arguments, String part) {
    Run run = synth("--policy clock --json " + arguments);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("does not fit", "bits of RAM", part);
    assertThat(run.out()).contains("\"luts\":null", "\"fits\":false");
  }

  @ParameterizedTest
  @CsvSource({
    "--target gowin, no target 'gowin'",
    "--target ecp5 --route, Only ice40",
    "--liberty pom.xml, --target asic",
    "--target asic --liberty nonesuch.lib, Cannot read nonesuch.lib",
    "--target asic --liberty pom.xml, has no cells",
    "--jobs 0, --jobs",
    "--clock-mhz -1, --clock-mhz",
    "--clock-mhz 250 --target xcup, nothing times the design",
    "--max-growth 0.1, --baseline",
    "--baseline b.json --max-growth 5, no share",
    "--baseline nonesuch.json, Cannot read"
  })
  void badArgumentsAreNamed(String arguments, String message) {
    synth(SMALL + " " + arguments).assertFails(2, message);
  }
}
