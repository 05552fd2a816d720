package org.clockhand.model.trace.binary;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** Little-endian records: u32 time, u64 id, u32 size, i64 index of the next access. */
public final class OracleGeneral {
  private static final int RECORD_BYTES = 24;
  private static final int ID_OFFSET = 4;
  private static final int NEXT_OFFSET = 16;
  private static final int CONVINCING_RECORDS = 8;
  private static final long MAX_LIKELY_INDEX = 1L << 40;

  private OracleGeneral() {}

  public static RequestStream read(TraceInput input) {
    return new Records(
        input,
        RECORD_BYTES,
        (bytes, at) -> Bytes.littleEndianLong(bytes, at + ID_OFFSET),
        OracleGeneral::time);
  }

  private static long time(byte[] bytes, int at) {
    return Bytes.littleEndianLong(bytes, at) & 0xffffffffL;
  }

  /** Objects of size 1 with no next access filled in. The index stands in for a missing time. */
  public static byte[] records(RequestBatch batch, long firstIndex) {
    ByteBuffer bytes = ByteBuffer.allocate(batch.size() * RECORD_BYTES).order(LITTLE_ENDIAN);
    for (int i = 0; i < batch.size(); i++) {
      long time = batch.hasTimes() ? (long) batch.time(i) : firstIndex + i;
      bytes.putInt((int) time).putLong(batch.key(i)).putInt(1).putLong(-1);
    }
    return bytes.array();
  }

  /** Whether a binary file is named as one, or has rising times and next accesses that fit. */
  public static boolean matches(TraceInput input) {
    String name = input.name().toLowerCase(Locale.ROOT);
    if (name.substring(name.lastIndexOf('/') + 1)
        .replaceAll("[-_]", "")
        .contains("oraclegeneral")) {
      return true;
    }
    byte[] head = input.head();
    int records = head.length / RECORD_BYTES;
    long lastTime = 0;
    for (int i = 0; i < records; i++) {
      long time = time(head, i * RECORD_BYTES);
      long next = Bytes.littleEndianLong(head, i * RECORD_BYTES + NEXT_OFFSET);
      boolean never = next == -1 || next == Long.MAX_VALUE;
      if (time < lastTime || !(never || (next > i && next < MAX_LIKELY_INDEX))) {
        return false;
      }
      lastTime = time;
    }
    return records >= CONVINCING_RECORDS;
  }
}
