package org.clockhand.cli.command;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.clockhand.cli.Main;
import org.clockhand.cli.Run;
import org.clockhand.testbench.tool.Folders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a JVM of its own can show: signals, another environment, two runs at once. */
@Timeout(value = 5, unit = MINUTES)
class CosimProcessTest {
  private static final String COSIM = "cosim --quick-compile --policy fifo --entries 8";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  private Process start(Map<String, String> environment, String arguments) throws IOException {
    // A test run in the background inherits an ignored SIGINT.
    List<String> words =
        new ArrayList<>(List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(arguments.split(" ")));
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().putAll(environment);
    builder.redirectOutput(folder.resolve("out" + started.size()).toFile());
    builder.redirectError(folder.resolve("err" + started.size()).toFile());
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private Run finish(Process process) throws Exception {
    int exit = process.waitFor();
    int index = started.indexOf(process);
    return new Run(
        exit,
        Files.readString(folder.resolve("out" + index)),
        Files.readString(folder.resolve("err" + index)));
  }

  /** Signals the JVM alone once it runs this program, and waits for both to end. */
  private Run signalWhileRunning(Process process, String program, String signal) throws Exception {
    List<ProcessHandle> found = List.of();
    while (found.isEmpty()) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(20);
      found = process.descendants().filter(child -> command(child).endsWith(program)).toList();
    }
    new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();
    Run run = finish(process);
    // A container may never reap an orphan, which then counts as alive but has no command.
    while (!command(found.get(0)).isEmpty()) {
      Thread.sleep(20);
    }
    return run;
  }

  private static String command(ProcessHandle process) {
    return process.info().command().orElse("");
  }

  @AfterEach
  void stopWhatIsLeft() {
    started.forEach(Process::destroy);
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "KILL"})
  @Tag("slow")
  void signalLeavesNoSimulatorAndNoPass(String signal) throws Exception {
    Process endless =
        start(Map.of(), COSIM + " --junit j.xml --workload zipf:requests=1000000000000");
    assertThat(signalWhileRunning(endless, "/simulator", signal))
        .isEqualTo(new Run(signal.equals("INT") ? 130 : 137, "", ""));
    assertThat(folder.resolve("j.xml")).content().contains("errors=\"1\"");
  }

  @Test
  void interruptedBuildLeavesNoCompilerAndNoHalfEntry() throws Exception {
    Path compiler = folder.resolve("g++");
    Files.writeString(
        compiler, "#!/bin/sh\necho g++ 99\n[ \"$1\" = --version ] || sleep 3000\nexit\n");
    Files.setPosixFilePermissions(compiler, PosixFilePermissions.fromString("rwx------"));
    Map<String, String> environment =
        Map.of("PATH", folder + ":" + System.getenv("PATH"), "CLOCKHAND_CACHE", folder.toString());
    assertThat(signalWhileRunning(start(environment, COSIM), "/sleep", "INT").exit())
        .isEqualTo(130);
    assertThat(Folders.list(folder.resolve("v1"))).noneMatch(Files::isDirectory);
  }

  @Tag("slow")
  @Test
  void twoRunsShareANewCacheWhosePathHasSpaces() throws Exception {
    Path cache = folder.resolve("a shared cache");
    Map<String, String> environment = Map.of("CLOCKHAND_CACHE", cache.toString());
    Process first = start(environment, COSIM + " --json --limit 1000");
    Process second = start(environment, COSIM + " --json --limit 1000");
    assertThat(finish(first).json()).isEqualTo(finish(second).json()).hasSize(1);
    assertThat(Folders.list(cache.resolve("v1")))
        .filteredOn(Files::isDirectory)
        .map(entry -> entry.getFileName().toString().replaceFirst("-.*", ""))
        .containsOnly("header", "runtime", "simulator")
        .containsOnlyOnce("simulator");
  }

  @Test
  void missingVerilatorIsExplained() throws Exception {
    Map<String, String> noTools = Map.of("PATH", folder.toString());
    finish(start(noTools, COSIM + " --entries 9"))
        .assertFails(3, "verilator is not on PATH", "apt-get install verilator");

    Run doctor = finish(start(noTools, "doctor"));
    assertThat(doctor.exit()).isEqualTo(3);
    assertThat(doctor.out()).containsPattern("verilator +missing");
    assertThat(doctor.err()).contains("apt-get install yosys");
  }
}
