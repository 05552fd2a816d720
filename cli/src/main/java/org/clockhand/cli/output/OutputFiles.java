package org.clockhand.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.clockhand.model.spec.InputException;
import org.jspecify.annotations.Nullable;

/** Checks the files that a command will write, before its work starts. */
public final class OutputFiles {
  private OutputFiles() {}

  /** No output may be a folder, an input or another output. Null stands for an absent option. */
  public static void check(List<@Nullable Path> inputs, List<@Nullable Path> outputs) {
    List<Path> taken = new ArrayList<>(inputs.stream().filter(Objects::nonNull).toList());
    for (Path file : outputs.stream().filter(Objects::nonNull).toList()) {
      if (Files.isDirectory(file)) {
        throw new InputException("Cannot write " + file + ": it is a folder. Name a file.");
      }
      if (taken.stream().anyMatch(other -> isSame(file, other))) {
        throw new InputException(file + " is named twice, and would be replaced. Choose another.");
      }
      taken.add(file);
    }
  }

  private static boolean isSame(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException e) {
      return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
