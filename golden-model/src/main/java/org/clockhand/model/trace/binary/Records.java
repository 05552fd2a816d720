package org.clockhand.model.trace.binary;

import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** Reads a binary format whose records all have one size. */
public final class Records implements RequestStream {
  /** Picks a number out of the record that starts {@code at}. */
  @FunctionalInterface
  public interface Field {
    long read(byte[] bytes, int at);
  }

  private static final int RECORDS_PER_READ = 4096;

  /** Fewer bytes than this may look like text by chance. */
  private static final int SURELY_TEXT = 16;

  private final TraceInput input;
  private final int recordBytes;
  private final Field keyField;
  private final @Nullable Field timeField;
  private final byte[] buffer;
  private long records;

  public Records(TraceInput input, int recordBytes, Field keyField, @Nullable Field timeField) {
    if (input.isText() && input.head().length >= SURELY_TEXT) {
      throw input.error("is text, not binary records. Leave --format out, or name a text format.");
    }
    this.input = input;
    this.recordBytes = recordBytes;
    this.keyField = keyField;
    this.timeField = timeField;
    this.buffer = new byte[RECORDS_PER_READ * recordBytes];
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int left = count; left > 0; left -= RECORDS_PER_READ) {
      int length = input.read(buffer, 0, Math.min(left, RECORDS_PER_READ) * recordBytes);
      records += length / recordBytes;
      if (length % recordBytes != 0) {
        throw input.error(
            ("ends in a partial record: record %d has %d of its %d bytes. The file is cut off, or"
                    + " has another format; fetch it again, or check --format.")
                .formatted(records + 1, length % recordBytes, recordBytes));
      }
      for (int at = 0; at < length; at += recordBytes) {
        batch.add(keyField.read(buffer, at));
        if (timeField != null && batch.wantsTimes()) {
          batch.setTime((double) timeField.read(buffer, at));
        }
      }
    }
  }
}
