package org.clockhand.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import org.clockhand.model.spec.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    Path file = folder.resolve("new folder/out.txt");
    WholeFile.write(file, "old");
    WholeFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> WholeFile.write(file, failing))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("out.txt", "No space left");
    assertThat(file).hasContent("old");
    assertThat(file.getParent().toFile().list()).containsExactly("out.txt");
  }

  @Test
  void noFileOfASetIsReplacedIfOneCannotBe() throws IOException {
    Files.writeString(folder.resolve("a.v"), "old");
    Files.createDirectory(folder.resolve("b.v"));
    Map<String, String> files = new TreeMap<>(Map.of("a.v", "new", "b.v", "new"));
    assertThatThrownBy(() -> WholeFile.writeAll(folder, files)).hasMessageContaining("is a folder");
    assertThat(folder.resolve("a.v")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.v", "b.v");
  }

  @Test
  void linksAndPermissionsAreKept() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    WholeFile.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aFileWhereAFolderShouldBeIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThatThrownBy(() -> WholeFile.write(file.resolve("out"), "text"))
        .hasMessageContaining(file + " is in the way");
  }
}
