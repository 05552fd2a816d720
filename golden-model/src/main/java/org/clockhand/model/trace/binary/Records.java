package org.clockhand.model.trace.binary;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.time.TimeUnit;

/** Reads records that all have one size: cache2k's bare keys, or libCacheSim's. */
public final class Records implements RequestStream {
  private static final int RECORDS_PER_READ = 4096;

  // libCacheSim's start with a u32 time, a u64 id and a size, all little-endian.
  private static final int ID_OFFSET = 4;
  private static final int SIZE_OFFSET = 12;

  private final TraceInput input;
  private final int recordBytes;
  private final long sizeMask;
  private final long promised;
  private final TimeUnit unit;
  private final byte[] buffer;
  private long records;

  /** The file is cut off if it has fewer records than its header {@code promised}. */
  Records(TraceInput input, int recordBytes, int sizeBytes, long promised) {
    this.input = input;
    this.recordBytes = recordBytes;
    this.promised = promised;
    sizeMask = Sizes.mask(Byte.SIZE * sizeBytes);
    unit = TimeUnit.given(input.options()).orElse(TimeUnit.SECONDS);
    buffer = new byte[RECORDS_PER_READ * recordBytes];
  }

  /** With no header. Records of 4 bytes are big-endian keys, taken as unsigned. */
  public Records(TraceInput input, int recordBytes) {
    this(input, recordBytes, Integer.BYTES, 0);
  }

  static long time(byte[] bytes, int at) {
    return Bytes.littleEndianLong(bytes, at) & 0xffffffffL;
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int goal = batch.size() + count, length = 1; batch.size() < goal && length > 0; ) {
      length = input.read(buffer, 0, Math.min(goal - batch.size(), RECORDS_PER_READ) * recordBytes);
      records += length / recordBytes;
      if (length % recordBytes != 0) {
        throw input.error(
            "ends in a partial record: record %d has %d of its %d bytes. The file is cut off, or"
                + " has another format; fetch it again, or check --format.",
            records + 1, length % recordBytes, recordBytes);
      }
      if (length == 0 && records < promised) {
        throw input.error(
            "is cut off: it has %d of the %d records that its header counts. Fetch it again.",
            records, promised);
      }
      decode(buffer, length, batch);
    }
  }

  private void decode(byte[] bytes, int length, RequestBatch batch) {
    boolean timed = batch.wantsTimes();
    for (int at = 0; at < length; at += recordBytes) {
      if (recordBytes == Integer.BYTES) {
        batch.add(Bytes.bigEndianUnsignedInt(bytes, at));
      } else if ((Bytes.littleEndianLong(bytes, at + SIZE_OFFSET) & sizeMask) == 0) {
        input.leftOut().add("records of size 0");
      } else {
        batch.add(Bytes.littleEndianLong(bytes, at + ID_OFFSET));
        if (timed) {
          batch.setTime(unit.seconds(time(bytes, at)));
        }
      }
    }
  }
}
