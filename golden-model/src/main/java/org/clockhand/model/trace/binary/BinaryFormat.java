package org.clockhand.model.trace.binary;

import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** A binary format: how to recognise it, and how to read it. */
public interface BinaryFormat {
  /** What speaks for a format, from the least to the most. */
  enum Evidence {
    NONE,
    /** The bytes fit, but would fit other formats too. */
    FITS,
    NAME,
    CONTENT
  }

  /** Looks at the file's name and its head, and consumes nothing. */
  Evidence evidence(TraceInput input);

  RequestStream read(TraceInput input);
}
