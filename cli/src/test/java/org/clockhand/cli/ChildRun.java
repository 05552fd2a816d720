package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line in a JVM of its own, for a test of its heap or its real standard streams. */
public final class ChildRun {
  private ChildRun() {}

  public static ProcessBuilder of(String line, String... javaOptions) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(javaOptions));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(line.split(" ")));
    return new ProcessBuilder(words);
  }

  /** For a command that prints less than a pipe holds. */
  public static Run finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    // A JVM that has lost a thread to a full heap may hang, and must not hang the tests too.
    if (!process.waitFor(5, MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("The command never ended.");
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.exitValue(), out, err);
  }
}
