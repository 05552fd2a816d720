package org.clockhand.model.io;

import java.net.URI;
import java.nio.file.Path;

/** Where classes were loaded from. */
public final class ClassFiles {
  private ClassFiles() {}

  /** Its jar, or the root of its folders. */
  public static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
