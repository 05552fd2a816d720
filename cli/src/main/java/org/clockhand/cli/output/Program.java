package org.clockhand.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.clockhand.testbench.tool.Shell;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** How messages and reports name this program and this run of it. */
public final class Program {
  private Program() {}

  /** The release, as the jar's manifest gives it. */
  public static String version() {
    return Objects.requireNonNullElse(
        Program.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** The words that start this program again, from any folder. */
  public static List<String> invocation() {
    String launcher = System.getProperty("clockhand.launcher");
    if (launcher != null) {
      return List.of(launcher);
    }
    Path jar = Path.of(System.getProperty("java.class.path")).toAbsolutePath();
    return Files.isRegularFile(jar)
        ? List.of("java", "-jar", jar.toString())
        : List.of("clockhand");
  }

  /** The command as it was typed, for a report. */
  public static String typed(@Nullable CommandSpec spec) {
    List<String> words = new ArrayList<>(List.of("clockhand"));
    words.addAll(Objects.requireNonNull(spec).root().commandLine().getParseResult().originalArgs());
    return Shell.join(words);
  }
}
