package org.clockhand.model.trace.binary;

import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** The base of the readers of records that all have one size. */
abstract class FixedSizeRecords implements RequestStream {
  private static final int RECORDS_PER_READ = 4096;

  private final TraceInput input;
  private final int recordBytes;
  private final long promised;
  private final byte[] buffer;
  private long records;

  /** The file is cut off if it has fewer records than its header {@code promised}. */
  FixedSizeRecords(TraceInput input, int recordBytes, long promised) {
    this.input = input;
    this.recordBytes = recordBytes;
    this.promised = promised;
    this.buffer = new byte[RECORDS_PER_READ * recordBytes];
  }

  /** Appends the requests among the records in the first {@code length} bytes. */
  abstract void decode(byte[] bytes, int length, RequestBatch batch);

  @Override
  public final void append(RequestBatch batch, int count) {
    int goal = batch.size() + count;
    while (batch.size() < goal) {
      int length =
          input.read(buffer, 0, Math.min(goal - batch.size(), RECORDS_PER_READ) * recordBytes);
      records += length / recordBytes;
      if (length % recordBytes != 0) {
        throw input.error(
            ("ends in a partial record: record %d has %d of its %d bytes. The file is cut off, or"
                    + " has another format; fetch it again, or check --format.")
                .formatted(records + 1, length % recordBytes, recordBytes));
      }
      if (length == 0) {
        if (records < promised) {
          throw input.error(
              "is cut off: it has %d of the %d records that its header counts. Fetch it again."
                  .formatted(records, promised));
        }
        return;
      }
      decode(buffer, length, batch);
    }
  }
}
