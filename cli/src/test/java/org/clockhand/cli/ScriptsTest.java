package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the package set-up, on a path that holds only stand-ins and basic commands. */
class ScriptsTest {
  @TempDir Path folder;
  private Path bin;
  private Path checkout;
  private Path launcher;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    bin = Files.createDirectory(folder.resolve("bin"));
    for (String name : "dirname find flock head mkdir mv readlink rm sleep touch".split(" ")) {
      standIn(name, "PATH=/usr/bin:/bin exec " + name + " \"$@\"");
    }
    standIn("bash", "exec /bin/bash \"$@\"");
    standIn("env", "exec /usr/bin/env \"$@\"");
    checkout = folder.resolve("my checkout");
    source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java");
    Files.createFile(source);
    launcher = Files.copy(Path.of("../clockhand"), checkout.resolve("clockhand"), COPY_ATTRIBUTES);
    standIn("java", "printf '[%s]' \"$@\"");
    standIn("mvn", "echo noise; echo >>builds; sleep 0.2; touch cli/target/clockhand.new.jar");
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
    Path script = Path.of("../scripts/install-packages").toAbsolutePath();
    standIn("make", "");
    Run elsewhere = finish(start(script, "demo"));
    assertThat(elsewhere.exit()).isEqualTo(Exit.TOOL_FAILED);
    assertThat(elsewhere.err()).contains("missing: verilator g++.");

    standIn("apt-get", "echo \"apt-get $*\"");
    standIn("sudo", "echo -n 'sudo '; \"$@\"");
    standIn("id", "echo 1000");
    assertThat(finish(start(script, "demo")).err())
        .containsPattern("sudo apt-get .* install .* verilator g\\+\\+\n");
    standIn("id", "echo 0");
    assertThat(finish(start(script, "demo")).err()).contains("install").doesNotContain("sudo");

    standIn("verilator", "");
    standIn("g++", "");
    assertThat(finish(start(script, "demo"))).isEqualTo(new Run(0, "", ""));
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
