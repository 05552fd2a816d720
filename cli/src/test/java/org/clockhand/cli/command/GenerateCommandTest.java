package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.clockhand.testbench.tool.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = folder.resolve("my design/rtl");
  }

  private Run generate(String arguments) {
    Stream<Object> words = Stream.of((Object[]) arguments.split(" "));
    return Run.of(Stream.concat(Stream.of("generate", "--json", "--out", out), words).toArray());
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path file : Folders.list(out)) {
      files.put(file.getFileName().toString(), Files.readString(file));
    }
    return files;
  }

  @Test
  void fingerprintsOfGhostsNeedADirectory() {
    generate("--policy compact-car:ghosts=fingerprints --entries 64 --part core")
        .assertFails(2, "Leave out ghosts=fingerprints");
  }

  @Test
  void writesEveryModuleAndListsIt() throws IOException {
    JsonNode result =
        generate("--policy cush:b=4 --entries 64 --key-bits 16 --top cs").json().get(0);
    assertThat(result.get("file_list").asText()).isEqualTo(out.resolve("cs.f").toString());
    List<String> listed = Files.readAllLines(out.resolve("cs.f"));
    assertThat(listed).endsWith("cs.v").hasSize(result.get("modules").asInt());
    assertThat(contents().keySet().stream().filter(file -> !listed.contains(file)))
        .containsExactly(
            "cs.core",
            "cs.f",
            "cs.lpf",
            "cs.md",
            "cs.pcf",
            "cs.scala",
            "cs.sdc",
            "cs.sha256",
            "cs.xdc");
    assertThat(contents().keySet()).containsAll(listed);
    assertThat(out.resolve("cs.v")).content().containsPattern("\\[15:0] +req_key");
  }

  @Test
  void secondRunRemovesOnlyItsOwnStaleModules() throws IOException {
    generate("--policy fifo --entries 5 --top cs_other").json();
    Files.writeString(out.resolve("cs_bench.v"), "mine");
    generate("--policy fifo --entries 8 --top cs").json();
    Map<String, String> fresh = contents();

    generate("--policy cush --entries 64 --top cs").json();
    assertThat(contents()).hasSizeGreaterThan(fresh.size());
    generate("--policy fifo --entries 8 --top cs").json();
    assertThat(contents()).isEqualTo(fresh).containsEntry("cs_bench.v", "mine");
  }

  @Test
  void usersFilesAreReplacedOnlyByForce() throws IOException {
    generate("--policy fifo --entries 8 --top cs").json();
    Files.writeString(out.resolve("cs_index.v"), "// my own\n");
    Map<String, String> before = contents();
    generate("--policy clock --entries 9 --top cs").assertFails(2, "cs_index.v", "--force");
    assertThat(contents()).isEqualTo(before);

    generate("--policy clock --entries 9 --top cs --force").json();
    Files.writeString(out.resolve("cs.f"), "+define+MINE\n", StandardOpenOption.APPEND);
    generate("--policy clock --entries 9 --top cs").assertFails(2, "cs.f (edited)");
  }

  @ParameterizedTest
  @CsvSource({"cs.md", "cs.pcf", "cs.core", "cs.scala"})
  void usersOwnNotesAndConstraintsAreKept(String name) throws IOException {
    Folders.write(out, Map.of(name, "mine"));
    generate("--policy fifo --entries 8 --top cs").assertFails(2, name, "--force");
    assertThat(contents()).isEqualTo(Map.of(name, "mine"));
  }

  @Test
  void optionsReachTheFiles() {
    generate("--policy fifo --entries 8 --top cs --clock-mhz 156.25 --counters --axi-stream")
        .json();
    assertThat(out.resolve("cs.v")).content().containsPattern("\\[47:0] +stat_hits");
    assertThat(out.resolve("cs.sdc")).content().contains("-period 6.4 ", "s_axis_tdata[*]");
  }

  @Test
  void thePapersSizeFitsNoChipUntilItsIndexLiesInDram() {
    Run onChip = generate("--policy compact-car --entries 20000000");
    Run inDram = generate("--policy compact-car --entries 20000000 --index axi");

    assertThat(onChip.err()).contains("warning", "fits no chip", "--index axi");
    assertThat(onChip.json().findValuesAsText("index")).containsExactly("ram");
    assertThat(inDram.err()).isEmpty();
    assertThat(inDram.json().findValuesAsText("index")).containsExactly("axi");
    assertThat(inDram.json().get(0).get("index_dram_bytes").asLong()).isEqualTo(9L << 30);
  }

  @Test
  void anotherDesignsModuleIsNotOverwritten() {
    generate("--policy fifo --entries 8 --top cs").json();
    generate("--policy fifo --entries 8 --top cs_index").assertFails(2, "belongs to", "cs.f");
  }

  @ParameterizedTest
  @CsvSource({
    "--policy nonesuch --entries 8, no policy 'nonesuch'",
    "--policy cush:z=1 --entries 8, 'z'",
    "--policy clock --entries 0, '0'",
    "--policy clock --entries 8 --key-bits 65, 65 bits",
    "--policy clock --entries 8 --top module, keyword",
    "--policy clock --entries 8 --top ../up, ../up",
    "--policy clock --entries 8 --clock-mhz 0, --clock-mhz",
    "--policy clock --entries 8 --clock-mhz NaN, --clock-mhz",
    "--policy clock --entries 8 --counters 0, 0 bits",
    "--policy clock --entries 8 --index dram, 'dram'",
    "--policy clock --entries 8 --index axi --part core, Leave out --index axi",
    "--policy opc --entries 8 --index axi, a policy with a core",
    "--policy clock --policy fifo --entries 8, one engine"
  })
  void badArgumentsWriteNothing(String arguments, String message) {
    generate(arguments).assertFails(2, message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void outMustBeAFolder() throws IOException {
    Run.of("generate", "--policy", "fifo", "--entries", 8).assertFails(2, "--out is missing");
    out = Files.createFile(folder.resolve("file"));
    generate("--policy fifo --entries 8").assertFails(2, "Cannot write", out.toString());
  }
}
