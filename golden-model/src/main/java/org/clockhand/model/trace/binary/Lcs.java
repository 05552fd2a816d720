package org.clockhand.model.trace.binary;

import java.util.List;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** libCacheSim's {@code lcs}: a header between two marks, then records of its version's size. */
public final class Lcs implements BinaryFormat {
  private static final long MARK = 0x123456789abcdef0L;
  private static final int HEADER_BYTES = 8192;
  private static final int VERSION_OFFSET = 8;
  private static final int REQUESTS_OFFSET = 24;

  /** From version 1 on. Those after the third only add features at the end of a record. */
  private static final List<Integer> RECORD_BYTES = List.of(24, 28, 36, 40, 44, 52, 68, 100);

  private static final int FIRST_WITH_WIDE_SIZES = 3;

  @Override
  public Evidence evidence(TraceInput input) {
    byte[] head = input.head();
    boolean marked = head.length >= Long.BYTES && Bytes.littleEndianLong(head, 0) == MARK;
    return marked ? Evidence.CONTENT : Evidence.NONE;
  }

  @Override
  public RequestStream read(TraceInput input) {
    if (evidence(input) == Evidence.NONE) {
      throw input.error("does not start with the mark of an lcs trace. Leave --format out.");
    }
    byte[] header = new byte[HEADER_BYTES];
    if (input.read(header, 0, HEADER_BYTES) < HEADER_BYTES
        || Bytes.littleEndianLong(header, HEADER_BYTES - Long.BYTES) != MARK) {
      throw input.error(
          ("is an lcs trace without a whole header of %d bytes. It is cut off, or in an early form;"
                  + " fetch it again, or convert it with libCacheSim's traceConv.")
              .formatted(HEADER_BYTES));
    }
    long version = Bytes.littleEndianLong(header, VERSION_OFFSET);
    if (version < 1 || version > RECORD_BYTES.size()) {
      throw input.error(
          "is an lcs trace of version %d. Convert it to one of the versions 1 to %d."
              .formatted(version, RECORD_BYTES.size()));
    }
    return new SizedRecords(
        input,
        RECORD_BYTES.get((int) version - 1),
        version < FIRST_WITH_WIDE_SIZES ? Integer.BYTES : Long.BYTES,
        Bytes.littleEndianLong(header, REQUESTS_OFFSET));
  }
}
