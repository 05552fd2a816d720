package org.clockhand.model.trace.binary;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.clockhand.model.io.Bytes.littleEndianLong;

import java.nio.ByteBuffer;
import java.util.List;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.TraceInput;

/** libCacheSim's formats: {@code lcs}, with a header between two marks, and those with none. */
public final class LibCacheSim {
  /** Time, id, u32 size, and the i64 index of the next access. */
  public static final int PLAIN_BYTES = 24;

  /** The same, with a u8 operation and a u16 namespace after the size. */
  public static final int OP_NS_BYTES = 27;

  private static final int CONVINCING_RECORDS = 8;
  private static final long MAX_LIKELY_INDEX = 1L << 40;
  private static final long MARK = 0x123456789abcdef0L;
  private static final int HEADER_BYTES = 8192;
  private static final int VERSION_OFFSET = 8;
  private static final int REQUESTS_OFFSET = 24;
  private static final int FIRST_WITH_WIDE_SIZES = 3;

  /** From version 1 on. Those after the third only add features at the end of a record. */
  private static final List<Integer> LCS_BYTES = List.of(24, 28, 36, 40, 44, 52, 68, 100);

  private LibCacheSim() {}

  /** Objects of size 1 with no next access filled in. The index stands in for a missing time. */
  public static byte[] records(RequestBatch batch, long firstIndex) {
    ByteBuffer bytes = ByteBuffer.allocate(batch.size() * PLAIN_BYTES).order(LITTLE_ENDIAN);
    for (int i = 0; i < batch.size(); i++) {
      long time = batch.hasTimes() ? (long) batch.time(i) : firstIndex + i;
      bytes.putInt((int) time).putLong(batch.key(i)).putInt(1).putLong(-1);
    }
    return bytes.array();
  }

  /** Enough records with rising times, and next accesses that lie ahead, leave no doubt. */
  public static boolean hasRecords(byte[] head, int recordBytes) {
    // Text in UTF-32 would fit, but that all its next accesses are billions of requests ahead.
    boolean anyNear = false;
    for (int i = 0, at = 0; at + recordBytes <= head.length; i++, at += recordBytes) {
      long next = littleEndianLong(head, at + recordBytes - Long.BYTES);
      boolean never = next == -1 || next == Long.MAX_VALUE;
      if ((!never && (next <= i || next >= MAX_LIKELY_INDEX))
          || (i > 0 && Records.time(head, at) < Records.time(head, at - recordBytes))) {
        return false;
      }
      anyNear |= never || next < 1L << Integer.SIZE;
    }
    return anyNear && head.length >= CONVINCING_RECORDS * recordBytes;
  }

  public static boolean isLcs(byte[] head) {
    return head.length >= Long.BYTES && littleEndianLong(head, 0) == MARK;
  }

  public static Records lcs(TraceInput input) {
    byte[] header = new byte[HEADER_BYTES];
    input.read(header, 0, HEADER_BYTES);
    if (!isLcs(header) || littleEndianLong(header, HEADER_BYTES - Long.BYTES) != MARK) {
      throw input.error(
          "lacks the whole header of 8192 bytes of an lcs trace. Check --format, fetch it again"
              + " or, if it is in an early form, convert it with libCacheSim's traceConv.");
    }
    long version = littleEndianLong(header, VERSION_OFFSET);
    if (version < 1 || version > LCS_BYTES.size()) {
      throw input.error("is an lcs trace of version %d. Convert it to one of 1 to 8.", version);
    }
    int sizeBytes = version < FIRST_WITH_WIDE_SIZES ? Integer.BYTES : Long.BYTES;
    long promised = littleEndianLong(header, REQUESTS_OFFSET);
    return new Records(input, LCS_BYTES.get((int) version - 1), sizeBytes, promised);
  }
}
