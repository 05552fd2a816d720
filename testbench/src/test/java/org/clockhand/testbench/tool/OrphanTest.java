package org.clockhand.testbench.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ends a JVM whose tools hang, and looks for what is left. */
@Timeout(120)
class OrphanTest {
  /** It never reads its input, so a closed pipe does not stop it. */
  private static final String ENDLESS =
      "module hang; reg tick = 0; always #1 tick = !tick; endmodule";

  /** A grandchild that ignores polite signals, and one whose parent has gone. */
  private static final String FAMILY =
      "trap '' HUP INT TERM; (/bin/sleep 600 & echo $! >strays); /bin/sleep 600 & : >ready; wait";

  /** What the JVM that is ended does, as a JShell script, given {@code vvp} and the family. */
  private static final String VICTIM =
      """
      var tools = org.clockhand.testbench.tool.Toolbox.system();
      tools.command(Path.of(System.getenv("VVP"))).add("hang.vvp").start();
      tools.command(Path.of("/bin/sh")).add("-c", System.getenv("FAMILY")).start();
      new FileInputStream(FileDescriptor.in).read();
      Runtime.getRuntime().halt(1);
      """;

  @TempDir Path folder;
  private final List<ProcessHandle> started = new ArrayList<>();

  /** With Perl alone on its path, the JVM makes its process groups as it does on macOS. */
  @ParameterizedTest
  @CsvSource({"KILL, false", "KILL, true", "KILL group, false", "TERM, false", "halt, false"})
  @Tag("slow")
  void nothingOutlivesTheJvm(String end, boolean onlyPerl) throws Exception {
    Process jvm = startVictim(onlyPerl);
    started.add(jvm.toHandle());
    while (!Files.exists(folder.resolve("ready")) || !runs(jvm, "/vvp")) {
      assertThat(jvm.isAlive()).isTrue();
      Thread.sleep(20);
    }
    jvm.descendants().forEach(started::add);
    long stray = Long.parseLong(Files.readString(folder.resolve("strays"), UTF_8).strip());
    started.add(ProcessHandle.of(stray).orElseThrow());

    switch (end) {
      case "KILL" -> jvm.toHandle().destroyForcibly();
      case "KILL group" ->
          Toolbox.system()
              .command(Path.of("/bin/sh"))
              .add("-c", "kill -s KILL -- -" + jvm.pid())
              .run();
      case "TERM" -> jvm.toHandle().destroy();
      default -> jvm.getOutputStream().close();
    }
    for (ProcessHandle process : started) {
      Processes.assertEnds(process.pid());
    }
  }

  @AfterEach
  void stopWhatIsLeft() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  private static boolean runs(Process jvm, String program) {
    return jvm.descendants().anyMatch(child -> child.info().command().orElse("").endsWith(program));
  }

  /** In a group of its own, which can be killed without this test. */
  private Process startVictim(boolean onlyPerl) throws IOException {
    Toolbox tools = Toolbox.system();
    Files.writeString(folder.resolve("hang.v"), ENDLESS);
    Files.writeString(folder.resolve("victim.jsh"), VICTIM);
    tools.command(Tool.IVERILOG).in(folder).add("-o", "hang.vvp", "hang.v").run();
    Path perl = new SearchPath(System.getenv("PATH")).find("perl").orElseThrow();
    String classPath = System.getProperty("java.class.path");
    var builder =
        new ProcessBuilder(
            perl.toString(),
            "-e",
            "setpgrp; exec @ARGV",
            Path.of(System.getProperty("java.home"), "bin", "jshell").toString(),
            "-J-XX:TieredStopAtLevel=1",
            "--execution=local",
            // JShell compiles against one path, and its own JVM loads from the other.
            "--class-path=" + classPath,
            "-J-Djava.class.path=" + classPath,
            "victim.jsh");
    builder.environment().put("VVP", tools.find(Tool.VVP).orElseThrow().toString());
    builder.environment().put("FAMILY", FAMILY);
    if (onlyPerl) {
      Path standIn = folder.resolve("perl");
      Files.writeString(
          standIn, "#!/bin/sh\nexec " + Shell.join(List.of(perl.toString())) + " \"$@\"\n");
      assertThat(standIn.toFile().setExecutable(true)).isTrue();
      builder.environment().put("PATH", folder.toString());
    }
    return builder.directory(folder.toFile()).start();
  }
}
