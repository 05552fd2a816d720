package org.clockhand.testbench.tool;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** The list of an entry's files with their checksums, by which damage is noticed. */
final class Manifest {
  private static final String NAME = "MANIFEST";

  private Manifest() {}

  static void write(Path folder) throws IOException {
    Files.writeString(folder.resolve(NAME), describe(folder));
  }

  static boolean holds(Path folder) {
    try {
      return Files.readString(folder.resolve(NAME)).equals(describe(folder));
    } catch (IOException | UncheckedIOException missingOrUnreadable) {
      return false;
    }
  }

  private static String describe(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    StringBuilder text = new StringBuilder("clockhand cache entry 1\n");
    for (Path file : files) {
      if (!file.equals(folder.resolve(NAME))) {
        text.append(Long.toHexString(checksum(file))).append(' ').append(Files.size(file));
        text.append(Files.isExecutable(file) ? " x " : " - ");
        text.append(folder.relativize(file)).append('\n');
      }
    }
    return text.toString();
  }

  private static long checksum(Path file) throws IOException {
    try (var in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }
}
