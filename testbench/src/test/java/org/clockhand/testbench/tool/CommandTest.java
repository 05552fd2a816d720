package org.clockhand.testbench.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir Path folder;

  private static Command script(String text) {
    return Toolbox.system().command(Path.of("/bin/sh")).add("-c", text, "sh");
  }

  @Test
  void argumentsReachTheProgramAsTheyAre() {
    assertThat(script("printf '%s|' \"$@\"").add("a b", "$HOME", "*", "").run())
        .isEqualTo("a b|$HOME|*||");
  }

  @Test
  void quotedWordsSurviveAShell() {
    List<String> words = List.of("printf", "%s|", "it's", "a b", "$HOME", "", "~", "k=4", "\"`;");
    assertThat(script(Shell.join(words)).run()).isEqualTo("it's|a b|$HOME||~|k=4|\"`;|");
  }

  @Test
  void failureQuotesBothStreams() {
    assertThatThrownBy(script("echo out; echo err >&2; exit 7")::run)
        .isInstanceOf(ToolException.class)
        .hasMessage("sh ended with exit code 7. It said:\n  out\n  err");
  }

  @Test
  void deathBySignalIsNamed() {
    assertThatThrownBy(script("kill -TERM $$")::run).hasMessage("sh was killed by signal 15.");
  }

  @Test
  void endlessOutputKeepsOnlyItsEnd() {
    assertThat(script("yes | head -c 9000000; echo last").run())
        .endsWith("last\n")
        .hasSizeLessThan(3 << 20);
  }

  @Test
  void timeOutKillsGrandchildrenToo() throws Exception {
    Command hang = script("sleep 600 & echo $! > pid; wait").in(folder);
    assertThatThrownBy(hang.timeout(Duration.ofSeconds(1))::run)
        .isInstanceOf(ToolException.class)
        .hasMessage("sh did not answer within 1.0 s and was stopped.");
    Processes.assertEnds(Long.parseLong(Files.readString(folder.resolve("pid")).strip()));
  }

  @Test
  void whatAProgramLeavesBehindIsKilledWhenItEnds() throws Exception {
    Processes.assertEnds(Long.parseLong(script("sleep 600 & echo $!").run().strip()));
  }

  @Test
  void childThatStopsReadingCannotBlockUs() {
    try (Child child = script("exec sleep 600").timeout(Duration.ofMillis(200)).start()) {
      assertThat(child.send(new byte[1 << 22], 1 << 22)).isFalse();
      assertThatThrownBy(child::finish).hasMessageContaining("did not answer");
    }
  }

  @Test
  void missingToolSaysHowToGetIt() {
    Toolbox bare = Toolbox.system().with("PATH", folder.toString());
    assertThat(bare.find(Tool.VERILATOR)).isEmpty();
    assertThatThrownBy(() -> bare.version(Tool.VERILATOR))
        .isInstanceOf(ToolException.class)
        .hasMessageContainingAll("verilator is not on PATH", "apt-get install verilator");
  }

  @Test
  void versionIsFoundBehindLocaleWarnings() {
    Toolbox toolbox = Toolbox.system().with("LC_ALL", "xx_XX.UTF-8");
    assertThat(toolbox.version(Tool.VERILATOR)).matches("Verilator \\d\\.\\d+.*");
  }
}
