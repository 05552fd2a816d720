package org.clockhand.model.trace.binary;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.time.TimeUnit;

/** libCacheSim's records, which start with a u32 time, a u64 id and a size, all little-endian. */
final class SizedRecords extends FixedSizeRecords {
  private static final int ID_OFFSET = 4;
  private static final int SIZE_OFFSET = 12;

  private final int recordBytes;
  private final long sizeMask;
  private final LeftOut leftOut;
  private final TimeUnit unit;

  SizedRecords(TraceInput input, int recordBytes, int sizeBytes, long promised) {
    super(input, recordBytes, promised);
    this.recordBytes = recordBytes;
    sizeMask = Sizes.mask(Byte.SIZE * sizeBytes);
    leftOut = input.leftOut();
    unit = TimeUnit.givenOrSeconds(input.options());
  }

  static long time(byte[] bytes, int at) {
    return Bytes.littleEndianLong(bytes, at) & 0xffffffffL;
  }

  @Override
  void decode(byte[] bytes, int length, RequestBatch batch) {
    boolean timed = batch.wantsTimes();
    for (int at = 0; at < length; at += recordBytes) {
      if ((Bytes.littleEndianLong(bytes, at + SIZE_OFFSET) & sizeMask) == 0) {
        leftOut.add("records of size 0");
        continue;
      }
      batch.add(Bytes.littleEndianLong(bytes, at + ID_OFFSET));
      if (timed) {
        batch.setTime(unit.seconds(time(bytes, at)));
      }
    }
  }
}
