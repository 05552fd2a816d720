package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MakefileTest {
  @TempDir Path folder;

  @BeforeEach
  void copyTheMakefile() throws IOException {
    Files.copy(Path.of("../Makefile"), folder.resolve("Makefile"));
  }

  @ParameterizedTest
  @CsvSource({"tset, tset", "build, build", "help tset, tset"})
  void anUnknownTargetIsAnErrorBeforeAnyWork(String goals, String unknown) throws Exception {
    Files.createDirectory(folder.resolve("build"));
    Run run = make(goals.split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("no target '" + unknown + "'", "make help");
  }

  @Test
  void filesWithTheNamesOfTargetsStopNone() throws Exception {
    List<String> listed = make().out().lines().map(line -> line.split(" ")[1]).toList();
    assertThat(listed).contains("help", "test", "bench-cosim");
    for (String target : listed) {
      Run alone = make("-n", target);
      assertThat(alone.exit()).as(alone.err()).isZero();
      Files.createFile(folder.resolve(target));
      assertThat(make("-n", target)).isEqualTo(alone);
    }
  }

  @Test
  void norDoesAFileWithTheNameOfAPrerequisite() throws Exception {
    Files.createFile(folder.resolve("jar"));
    assertThat(make("-n", "bench-readers").out()).contains("./clockhand --version");
  }

  private Run make(String... arguments) throws IOException, InterruptedException {
    var builder = new ProcessBuilder("make").directory(folder.toFile());
    builder.command().addAll(List.of(arguments));
    // A make that runs this test would pass its own settings on.
    builder.environment().keySet().retainAll(List.of("PATH"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }
}
