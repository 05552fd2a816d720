package org.clockhand.model.trace.binary;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** libCacheSim's files without a header. A record ends in the i64 index of the next access. */
public final class OracleGeneral implements BinaryFormat {
  /** Time, id, u32 size, next access. */
  public static final OracleGeneral PLAIN = new OracleGeneral(24, "oraclegeneral(?!opns)");

  /** The same, with a u8 operation and a u16 namespace after the size. */
  public static final OracleGeneral OP_NS = new OracleGeneral(27, "oraclegeneralopns");

  private static final int CONVINCING_RECORDS = 8;
  private static final long MAX_LIKELY_INDEX = 1L << 40;

  private final int recordBytes;
  private final Pattern name;

  private OracleGeneral(int recordBytes, String name) {
    this.recordBytes = recordBytes;
    this.name = Pattern.compile(name);
  }

  /** Objects of size 1 with no next access filled in. The index stands in for a missing time. */
  public static byte[] records(RequestBatch batch, long firstIndex) {
    ByteBuffer bytes = ByteBuffer.allocate(batch.size() * PLAIN.recordBytes).order(LITTLE_ENDIAN);
    for (int i = 0; i < batch.size(); i++) {
      long time = batch.hasTimes() ? (long) batch.time(i) : firstIndex + i;
      bytes.putInt((int) time).putLong(batch.key(i)).putInt(1).putLong(-1);
    }
    return bytes.array();
  }

  /** Enough records with rising times, and next accesses that lie ahead, leave no doubt. */
  @Override
  public Evidence evidence(TraceInput input) {
    byte[] head = input.head();
    int records = head.length / recordBytes;
    boolean fits = records > 0;
    boolean rising = true;
    for (int i = 0; i < records && fits; i++) {
      int at = i * recordBytes;
      long next = Bytes.littleEndianLong(head, at + recordBytes - Long.BYTES);
      fits = next == -1 || next == Long.MAX_VALUE || (next > i && next < MAX_LIKELY_INDEX);
      rising &= i == 0 || SizedRecords.time(head, at) >= SizedRecords.time(head, at - recordBytes);
    }
    if (fits && rising && records >= CONVINCING_RECORDS) {
      return Evidence.CONTENT;
    }
    if (name.matcher(input.fileName().replaceAll("[-_]", "")).find()) {
      return Evidence.NAME;
    }
    return fits && input.mayHoldWholeRecords(recordBytes) ? Evidence.FITS : Evidence.NONE;
  }

  @Override
  public RequestStream read(TraceInput input) {
    return new SizedRecords(input, recordBytes, Integer.BYTES, 0);
  }
}
