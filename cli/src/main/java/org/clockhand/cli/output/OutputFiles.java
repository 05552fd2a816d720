package org.clockhand.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.clockhand.model.io.ClassFiles;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.jspecify.annotations.Nullable;

/** Checks the files that a command will write, before its work starts. */
public final class OutputFiles {
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

  private OutputFiles() {}

  /**
   * No output may be a folder, an input or another output, under any name. Standard output counts
   * as one, and a plug-in as an input. The input {@code -} is standard input, and null stands for
   * an absent option.
   */
  public static void check(List<@Nullable Path> inputs, List<@Nullable Path> outputs) {
    List<Path> taken = new ArrayList<>();
    PolicyKind.all().stream()
        .filter(policy -> !policy.isBuiltIn())
        .forEach(policy -> taken.add(ClassFiles.locationOf(policy.origin())));
    for (Path input : inputs.stream().filter(Objects::nonNull).toList()) {
      Path file = input.toString().equals("-") ? STANDARD_INPUT : input;
      if (takesStandardOutput(file)) {
        throw new InputException(
            "Standard output goes to the input %s. Send it to another file.".formatted(input));
      }
      // A standard stream that is a terminal or a pipe loses nothing by being shared.
      if (!file.equals(STANDARD_INPUT) || Files.isRegularFile(file)) {
        taken.add(file);
      }
    }
    for (Path file : outputs.stream().filter(Objects::nonNull).toList()) {
      if (Files.isDirectory(file)) {
        throw new InputException("Cannot write " + file + ": it is a folder. Name a file.");
      }
      if (takesStandardOutput(file)) {
        throw namedTwice(file, STANDARD_OUTPUT);
      }
      for (Path other : taken) {
        if (WholeFile.wouldReplace(file, other)) {
          throw namedTwice(file, other);
        }
      }
      taken.add(file);
    }
  }

  private static boolean takesStandardOutput(Path file) {
    return Files.isRegularFile(STANDARD_OUTPUT) && WholeFile.wouldReplace(file, STANDARD_OUTPUT);
  }

  private static InputException namedTwice(Path file, Path other) {
    return new InputException(
        "%s is named twice%s, and would be replaced. Choose another."
            .formatted(file, file.equals(other) ? "" : ", also as " + other));
  }
}
