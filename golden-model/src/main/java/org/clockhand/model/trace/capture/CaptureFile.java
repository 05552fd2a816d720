package org.clockhand.model.trace.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.model.io.Text;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** The base of the two file formats, which are both runs of records that state their lengths. */
public abstract sealed class CaptureFile permits PcapFile, PcapngFile {
  public static final long NANOS_A_SECOND = 1_000_000_000;

  private final TraceInput input;
  private long position;
  private long recordStart;

  CaptureFile(TraceInput input) {
    this.input = input;
  }

  /** The next frame, or null at the end of the file. */
  abstract @Nullable LinkFrame next();

  /** The first bytes of the next record, or null at the end of the file. */
  final @Nullable ByteBuffer startRecord(int length, ByteOrder order) {
    recordStart = position;
    return read(length, order);
  }

  /** More bytes of the record, or null if the file ends first, as when tcpdump is killed. */
  final @Nullable ByteBuffer read(int length, ByteOrder order) {
    byte[] bytes = new byte[length];
    int count = input.read(bytes, 0, length);
    position += count;
    if (count == length) {
      return ByteBuffer.wrap(bytes).order(order);
    }
    if (position > recordStart) {
      input.leftOut().add("records cut off by the end of the file");
    }
    return null;
  }

  final void checkLength(long length, long most) {
    if (length > most) {
      throw damaged("claims %d bytes, but can have at most %d", length, most);
    }
  }

  /** An error whose message goes on from the current record. */
  final InputException damaged(String predicate, Object... arguments) {
    return input.error(
        "is damaged: the record at byte %d %s. Copy it again, or repair it with pcapfix.",
        recordStart, Text.format(predicate, arguments));
  }

  final void checkVersion(int major, int known) {
    if (major != known) {
      throw input.error(
          "is a capture of the unknown version %d. Save it again with Wireshark.", major);
    }
  }

  static long unsignedInt(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }
}
