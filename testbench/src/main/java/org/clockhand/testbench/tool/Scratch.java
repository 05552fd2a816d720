package org.clockhand.testbench.tool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A working folder that is deleted on closing, or when the JVM ends. */
public final class Scratch implements AutoCloseable {
  private final Path folder;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  static Scratch create(Path folder) throws IOException {
    Scratch scratch = new Scratch(folder);
    Reaper.watch(scratch);
    Files.createDirectory(folder);
    return scratch;
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() {
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      // The cache prunes what is left.
    }
    Reaper.forget(this);
  }
}
