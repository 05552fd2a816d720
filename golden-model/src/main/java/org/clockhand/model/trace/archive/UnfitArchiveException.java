package org.clockhand.model.trace.archive;

import java.io.IOException;

/** An archive that is whole, but is not one trace. The message goes on from the file's name. */
public final class UnfitArchiveException extends IOException {
  private static final long serialVersionUID = 1L;

  UnfitArchiveException(String predicate) {
    super(predicate);
  }
}
