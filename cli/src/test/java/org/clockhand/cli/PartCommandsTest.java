package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --part} and {@code --remove} in every command that takes them. */
class PartCommandsTest {
  @TempDir Path folder;

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  @Test
  void listNamesEachPartWithItsPolicies() {
    JsonNode parts = run("list --parts --json").json();
    assertThat(parts.findValuesAsText("part"))
        .containsExactly("engine", "core", "hand", "swap", "hash-flag", "content-store", "node");
    assertThat(parts.get(1).get("policies").toString())
        .contains("fifo", "cush-plus")
        .doesNotContain("opc", "rxi", "lirs");
    assertThat(parts.get(4).get("policies").toString()).isEqualTo("[\"cush\"]");
    assertThat(parts.findValuesAsText("summary")).hasSize(7).doesNotContain("");
  }

  @ParameterizedTest
  @CsvSource({"core, rsp_admits", "hand, switch_tables", "hash-flag, req_looks_up"})
  @Tag("slow")
  void aPartComesWithItsFilesAndCanLieBesideItsEngine(String part, String port) throws IOException {
    run("generate --policy cush --entries 40 --json --out", folder).json();
    JsonNode result =
        run("generate --policy cush --entries 40 --json --part " + part + " --out", folder)
            .json()
            .get(0);
    assertThat(result.get("part").asText()).isEqualTo(part);
    String top = result.get("top").asText();
    for (String extension : List.of("v", "f", "sdc", "xdc", "core", "scala")) {
      assertThat(folder.resolve(top + "." + extension)).isNotEmptyFile();
    }
    assertThat(Files.readString(folder.resolve(top + ".md")))
        .contains("| `" + port + "` | ", "| `req_ready` | output | 1 |")
        .doesNotContain("req_key");
    String check =
        "cosim --policy cush --entries 40 --icarus --limit 300 --stall 0.3 --json --part "
            + part
            + " --top "
            + top
            + " --rtl";
    assertThat(run(check, folder).json().get(0).get("mismatches").asInt()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          generate --out x --policy clock --part swap :: clock has no part 'swap'. Choose from engine, core, hand, content-store, node.
          synth --policy opc --part core :: opc has no part 'core'. Choose from engine.
          cosim --policy opc --part node :: opc has no part 'node'. Choose from engine.
          cosim --policy cush --part hands :: There is no part 'hands'. Choose from engine, core, hand, swap, hash-flag, content-store, node.
          generate --out x --policy cush --part core --axi-stream :: --axi-stream needs a whole engine
          cosim --policy cush --part core --allow-refusals :: --allow-refusals needs a whole engine
          generate --out x --policy rxi --part content-store :: rxi has no part 'content-store'.
          generate --out x --policy cush --part content-store --remove :: Leave out --remove.
          generate --out x --policy cush --part content-store --data-bits 96 :: 64, 128, 256 or 512.
          generate --out x --policy cush --part content-store --user-bits 0 :: --user-bits 1 to 64.
          generate --out x --policy cush --part content-store --max-packet-bytes 31 :: 32 to 65000.
          generate --out x --policy cush --part content-store --payload ddr :: Choose ram or axi.
          generate --out x --policy cush --part content-store --axi-stream :: Leave out --axi-stream.
          generate --out x --policy cush --data-bits 64 :: Add --part content-store.
          synth --policy cush --counters :: Leave it out, or add --part content-store.
          generate --out x --policy rxi --remove :: rxi cannot remove keys.
          simulate --policy opc --remove :: opc cannot remove keys.
          cosim --policy fifo --icarus --workload zipf:removes=0.5 :: Add --remove.
          compare --policy fifo --no-synth --workload zipf:removes=0.5 :: Add --remove.
          """)
  void whatDoesNotExistIsRefusedWithTheRemedy(String line, String message) {
    Run refused = run(line + " --entries 8");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  @Test
  void removalsInAnOpsTraceReachTheHardware() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("purge.txt"),
            "#clockhand-ops 2\naccess 1\naccess 2\nremove 1\nlookup 1\nremove 1\naccess 3\nlookup 2\n");
    for (String command : List.of("simulate", "cosim --icarus")) {
      JsonNode result =
          run(command + " --remove --policy lru --entries 2 --json --trace", trace).json().get(0);
      // The first removal hits, and so does key 2, since key 3 took the free slot.
      assertThat(result.get("hits").asInt()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--csv"})
  void mergedShardsNameThePartAgain(String format) throws IOException {
    String sweep = "cosim --policy fifo --entries 2,3 --part core --icarus --limit 50 " + format;
    Path first = Files.writeString(folder.resolve("1"), run(sweep + " --shard 1/2").out());
    Path second = Files.writeString(folder.resolve("2"), run(sweep + " --shard 2/2").out());
    assertThat(Files.readString(first)).contains("1/2", "hardware_part");
    assertThat(run("merge", first, second).out()).isEqualTo(run(sweep).out());
  }

  @Test
  void payloadsTooLargeForRamAreSentToAxi() {
    String store = "generate --policy clock --entries 1000000 --part content-store --out";

    assertThat(run(store, folder).err()).contains("Use --payload axi");
    assertThat(run(store, folder, "--payload", "axi").exit()).isZero();
    assertThat(folder.resolve("clockhand_content_store_clock.md"))
        .content()
        .contains("needs 8832000000 bytes", "| `m_axi_araddr` | output | 34 |");
  }

  @Test
  void aBaselineIsOfOneShapeOfStore() throws IOException {
    String store = "--policy fifo --entries 8 --part content-store --user-bits ";
    String generated = run("generate " + store + "3 --json --out", folder).out();
    Path baseline =
        Files.writeString(
            folder.resolve("store.json"), generated.replace("{", "{\"target\":\"ice40\","));

    assertThat(run("synth " + store + "3 --baseline", baseline).err()).contains("has no luts");
    assertThat(run("synth " + store + "4 --baseline", baseline).err()).contains("has no result");
    String others = "synth " + store + "3 --admit all --baseline";
    assertThat(run(others, baseline).err()).contains("has no result");

    // The last release's results name no admission.
    Files.writeString(
        baseline, Files.readString(baseline).replaceAll(",\"(admit|pending)\":[^,}]*", ""));
    assertThat(run(others, baseline).err()).contains("has no luts");
  }

  @Test
  void aBaselineIsOfOnePart() throws IOException {
    String synth = "synth --policy fifo --entries 8 --json";
    Run core = run(synth + " --part core");
    assertThat(core.json().get(0).get("part").asText()).isEqualTo("core");
    Path baseline = Files.writeString(folder.resolve("core.json"), core.out());
    assertThat(run(synth + " --part core --baseline", baseline).exit()).isZero();
    assertThat(run(synth + " --baseline", baseline).err())
        .contains("has no result for fifo with 8 entries");
    assertThat(run(synth + " --part core --remove --baseline", baseline).err())
        .contains("has no result for fifo core with 8 entries, removal");
  }
}
