package org.clockhand.testbench.tool;

import java.io.IOException;
import java.nio.file.Path;

/** A working folder that is deleted on closing. */
public record Scratch(Path folder) implements AutoCloseable {
  @Override
  public void close() {
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      // The cache prunes what is left.
    }
  }
}
