package org.clockhand.testbench.tool;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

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
    CRC32C crc = new CRC32C();
    byte[] chunk = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        crc.update(chunk, 0, count);
      }
    }
    return crc.getValue();
  }
}
