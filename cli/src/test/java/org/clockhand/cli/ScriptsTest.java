package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.clockhand.cli.output.Exit;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher and the scripts of make, on a path that holds only stand-ins and basic commands. */
class ScriptsTest {
  private static final Path SCRIPTS = Path.of("../scripts").toAbsolutePath();

  /** As on macOS, there is no flock. */
  private static final String BASIC_COMMANDS =
      "awk dirname find grep head mkdir mv perl readlink rm sleep tee touch";

  @TempDir Path folder;
  private Path bin;
  private Path checkout;
  private Path launcher;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    bin = Files.createDirectory(folder.resolve("bin"));
    for (String name : BASIC_COMMANDS.split(" ")) {
      standIn(name, "PATH=/usr/bin:/bin exec " + name + " \"$@\"");
    }
    standIn("bash", "exec /bin/bash \"$@\"");
    standIn("env", "exec /usr/bin/env \"$@\"");
    checkout = folder.resolve("my checkout");
    source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java");
    Files.createFile(source);
    launcher = Files.copy(Path.of("../clockhand"), checkout.resolve("clockhand"), COPY_ATTRIBUTES);
    standIn("java", "printf '[%s]' \"$@\"");
    standIn(
        "mvn",
        "echo noise; [ $1 = --version ] && exit; echo >>builds; sleep 0.2;"
            + " touch cli/target/clockhand.new.jar");
  }

  @Test
  void theLauncherBuildsOnceForManyStartsAndPassesArgumentsOn() throws Exception {
    Path link = Files.createSymbolicLink(bin.resolve("link"), bin.relativize(launcher));
    List<Process> starts = List.of(start(link, "a b", "*"), start(link, "a b", "*"));
    for (Process process : starts) {
      assertThat(finish(process).out())
          .doesNotContain("noise")
          .contains("[-Xmx1g][-Dx=*][-jar]")
          .endsWith("/my checkout/cli/target/clockhand.jar][a b][*]");
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void theLauncherBuildsAgainOnlyAfterAChange() throws Exception {
    finish(start(launcher));
    assertThat(finish(start(launcher)).err()).isEmpty();
    Files.writeString(source, "edited");
    finish(start(launcher));
    assertThat(builds()).isEqualTo(2);
    Files.delete(source);
    finish(start(launcher));
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    standIn("mvn", "echo cannot find symbol; exit 1");
    Run run = finish(start(launcher));
    assertThat(run.exit()).isEqualTo(Exit.TOOL_FAILED);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot find symbol", "The build failed");
  }

  @Test
  void onlyMissingPackagesAreInstalledWithSudoWhenNotRoot() throws Exception {
    Run elsewhere = require("verilator", "g++");
    assertThat(elsewhere.exit()).isEqualTo(Exit.TOOL_FAILED);
    assertThat(elsewhere.err()).contains("missing: verilator g++.");

    standIn("apt-get", "echo \"apt-get $*\"");
    standIn("sudo", "echo -n 'sudo '; \"$@\"");
    standIn("id", "echo 1000");
    assertThat(require("mvn", "verilator", "g++").err())
        .containsPattern("sudo apt-get .* install .*recommends verilator g\\+\\+\n");
    standIn("id", "echo 0");
    assertThat(require("verilator").err()).contains("install").doesNotContain("sudo");
  }

  @Test
  void whatAptPrintsIsShownOnlyIfItFails() throws Exception {
    standIn("id", "echo 0");
    standIn("apt-get", "echo No space left; exit 100");
    assertThat(require("z3").err()).contains("No space left", "could not install z3.");

    standIn("spare", "echo Z3 version 4.8.12");
    standIn("apt-get", "echo Unpacking; [[ $* != *install* ]] || mv bin/spare bin/z3");
    assertThat(require("z3")).isEqualTo(new Run(0, "", "Installing the missing packages: z3\n"));
  }

  @ParameterizedTest
  @CsvSource({"g++, clang++", "sta, opensta", "chromium, google-chrome"})
  void aToolMayGoByAnotherName(String tool, String name) throws Exception {
    standIn(tool, "echo A stub: install me; exit 1");
    standIn(name, "echo 120.0");
    assertThat(require(tool)).isEqualTo(new Run(0, "", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "VERILATOR, Verilator 4.038 2020-07-11 rev v4.036-114-g0cd4a57ad, false",
    "VERILATOR, Verilator 5.008 2023-03-04, true",
    "CXX, g++ (GCC) 4.8.5 20150623 (Red Hat 4.8.5-44), false",
    "CXX, g++ (crosstool-NG 1.24.0) 7.1.0, true",
    "CXX, Apple clang version 15.0.0 (clang-1500.3.9.4), true",
    "IVERILOG, Icarus Verilog version 10.3 (stable) (), false",
    "IVERILOG, Icarus Verilog version 11.0 (stable) (), true",
    "YOSYS, Yosys 0.9 (git sha1 1979e0b), false",
    "YOSYS, Yosys 0.22+4, false",
    "YOSYS, Yosys 0.23 (git sha1 7ce5011c24b), true",
    "YOSYS, Yosys built from source, true",
    "Z3, Z3 version 4.4.1, false",
    "Z3, Z3 version 4.13.0 - 64 bit, true"
  })
  void makeAndTheProductAgreeOnWhatIsTooOld(Tool tool, String version, boolean usable)
      throws Exception {
    standIn(tool.program(), "echo '" + version + "'");
    Toolbox toolbox = Toolbox.system().with("PATH", bin.toString());
    Run make = require(tool.program());
    if (usable) {
      assertThat(make).isEqualTo(new Run(0, "", ""));
      assertThat(toolbox.command(tool).run()).startsWith(version);
    } else {
      assertThat(make.exit()).isEqualTo(Exit.TOOL_FAILED);
      assertThat(make.err()).startsWith(version + " is too old.");
      assertThatThrownBy(() -> toolbox.command(tool)).hasMessage(make.err().strip());
    }
  }

  @Test
  void aTestRunIsSummedUpAndAFailureShown() throws Exception {
    Path script = SCRIPTS.resolve("summarize-tests");
    String module =
        """
        echo '[INFO] Building %s 0.1.0'
        echo '[INFO] Tests run: 9, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 1 s -- in A'
        echo '[INFO] Tests run: 9, Failures: %d, Errors: 0, Skipped: %d'
        """;
    standIn("mvn", module.formatted("one", 0, 0) + module.formatted("two", 0, 0));
    assertThat(finish(start(script, "mvn")))
        .isEqualTo(
            new Run(
                0, "one: 9 passed, 0 failed\ntwo: 9 passed, 0 failed\n18 passed, 0 failed\n", ""));

    standIn("mvn", module.formatted("one", 0, 0) + "echo '[ERROR] B.java: no symbol'; exit 1");
    Run broken = finish(start(script, "mvn"));
    assertThat(broken.exit()).isOne();
    assertThat(broken.err()).contains("B.java: no symbol");
    for (String log : List.of(module.formatted("one", 1, 0), module.formatted("one", 0, 1), "")) {
      standIn("mvn", log);
      assertThat(finish(start(script, "mvn")).exit()).as(log).isOne();
    }
  }

  private Run require(String... tools) throws IOException, InterruptedException {
    return finish(start(SCRIPTS.resolve("require-tools"), tools));
  }

  private void standIn(String name, String body) throws IOException {
    Path script = Files.writeString(bin.resolve(name), "#!/bin/bash\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private Process start(Path script, String... args) throws IOException {
    var builder = new ProcessBuilder(script.toString()).directory(folder.toFile());
    builder.command().addAll(List.of(args));
    builder.environment().clear();
    builder.environment().putAll(Map.of("PATH", bin.toString(), "JAVA_OPTS", "-Xmx1g -Dx=*"));
    return builder.start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }
}
