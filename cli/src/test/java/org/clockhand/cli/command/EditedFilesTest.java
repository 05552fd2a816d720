package org.clockhand.cli.command;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.export.VerilogFolder;
import org.clockhand.testbench.tool.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second {@code generate} loses nothing that the user changed, unless it is forced. */
class EditedFilesTest {
  private static final String FIRST = "--entries 16";
  private static final String LARGER = "--entries 256 --clock-mhz 80";

  /** A module that the larger engine does not have. */
  private static final String RAM = "cs_ram_16x16.v";

  @TempDir Path out;
  @TempDir Path elsewhere;

  @BeforeEach
  void generateOnce() {
    generate(out, FIRST).json();
    assertThat(out.resolve(RAM)).exists();
  }

  private static Run generate(Path folder, String options) {
    String line = "generate --json --policy fifo --key-bits 16 --seed 7 --top cs " + options;
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of("--out", folder)).toArray());
  }

  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path file : Folders.list(folder)) {
      files.put(file.getFileName().toString(), Files.readString(file));
    }
    return files;
  }

  private void append(String name, String text) throws IOException {
    Files.writeString(out.resolve(name), text, APPEND);
  }

  private void assertRefused(String options, String... parts) throws IOException {
    Map<String, String> before = contents(out);
    generate(out, options).assertFails(2, parts);
    assertThat(contents(out)).isEqualTo(before);
  }

  private void assertBecomesAsNew(String options) throws IOException {
    generate(out, options).json();
    generate(elsewhere, options).json();
    assertThat(contents(out)).isEqualTo(contents(elsewhere));
  }

  @Test
  void anEditOfAnyFileIsKept() throws IOException {
    for (Map.Entry<String, String> file : contents(out).entrySet()) {
      append(file.getKey(), " ");
      assertRefused(FIRST, ": " + file.getKey() + " (edited).", "--force");
      assertRefused(LARGER, ": " + file.getKey() + " (edited).");
      Files.writeString(out.resolve(file.getKey()), file.getValue());
    }
  }

  @Test
  void everyEditedFileIsNamedAndForceGivesThemUp() throws IOException {
    append("cs.pcf", "set_io clk J3\n");
    append(RAM, "// My macro.\n");
    assertRefused(LARGER, ": cs.pcf, " + RAM + " (edited).");
    assertBecomesAsNew(LARGER + " --force");
  }

  @Test
  void aModuleThatTheUserWroteOutlivesEvenForce() throws IOException {
    Files.writeString(out.resolve(RAM), "// My macro.\n");
    assertRefused(LARGER, RAM);
    generate(out, LARGER + " --force").json();
    assertThat(out.resolve(RAM)).hasContent("// My macro.");
  }

  @Test
  void theLineEndsOfWindowsAreNoEdit() throws IOException {
    for (Map.Entry<String, String> file : contents(out).entrySet()) {
      Files.writeString(out.resolve(file.getKey()), file.getValue().replace("\n", "\r\n"));
    }
    assertBecomesAsNew(LARGER);
  }

  @Test
  void filesWithNoChecksumAreReplacedOnlyByForce() throws IOException {
    Files.delete(out.resolve("cs.sha256"));
    assertRefused(LARGER, "cs.v", "cs.f", "cs.pcf", RAM, "no checksum in cs.sha256");
    assertBecomesAsNew(LARGER + " --force");
  }

  @Test
  void butNeedNoneIfTheyWouldStayTheSame() throws IOException {
    Files.delete(out.resolve("cs.sha256"));
    assertBecomesAsNew(FIRST);
  }

  @Test
  void aLinkToTheUsersFileIsNotWrittenThrough() throws IOException {
    Path board = Files.move(out.resolve("cs.pcf"), elsewhere.resolve("board.pcf"));
    Files.createSymbolicLink(out.resolve("cs.pcf"), board);
    append("cs.pcf", "set_io clk J3\n");
    assertRefused(LARGER, "cs.pcf (edited)");

    Files.delete(board);
    generate(out, LARGER).assertFails(2, "cs.pcf");
    assertThat(out.resolve("cs.pcf")).isSymbolicLink();
  }

  @Test
  void theJavaApiRefusesToo() throws IOException {
    append(RAM, "// My macro.\n");
    Map<String, String> before = contents(out);
    EngineSpec larger = EngineSpec.of("fifo", 256).withFixedSeed().withKeyBits(16);
    assertThatThrownBy(() -> IpCore.of(larger).top("cs").write(out, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(RAM + " (edited)");
    assertThatThrownBy(() -> VerilogFolder.write(Engines.generate(larger, "cs"), out, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(RAM + " (edited)");
    assertThat(contents(out)).isEqualTo(before);
  }
}
