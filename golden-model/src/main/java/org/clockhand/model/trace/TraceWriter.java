package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.clockhand.model.spec.WholeFile;

/** Saves requests as text that {@link Source} reads back exactly. */
public final class TraceWriter {
  private TraceWriter() {}

  /** Writes an operation and a key on each line, below the line that marks this format. */
  public static void writeOps(Source source, Path file) {
    WholeFile.write(file, out -> write(source, true, out));
  }

  /** Writes one key a line, or an operation and a key if {@code withOps}. */
  public static void write(Source source, boolean withOps, OutputStream out) throws IOException {
    var text = new StringBuilder(withOps ? OpLines.FIRST_LINE + "\n" : "");
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(); stream.next(batch); text.setLength(0)) {
        if (batch.hasOps() && !withOps) {
          throw new IllegalArgumentException(source + " has operations, which would be lost");
        }
        for (int i = 0; i < batch.size(); i++) {
          if (withOps) {
            text.append(OpLines.word(batch.op(i))).append(' ');
          }
          long key = batch.key(i);
          (key < 0 ? text.append(Long.toUnsignedString(key)) : text.append(key)).append('\n');
        }
        out.write(text.toString().getBytes(US_ASCII));
      }
    }
  }
}
