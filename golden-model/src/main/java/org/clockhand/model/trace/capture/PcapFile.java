package org.clockhand.model.trace.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.model.trace.capture.LinkFrame.Direction;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** A classic pcap file: one header, and then a record for each frame. */
public final class PcapFile extends CaptureFile {
  public static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
  public static final int MAJOR_VERSION = 2;
  public static final int HEADER_BYTES = 24;
  public static final int RECORD_HEADER_BYTES = 16;

  /** The most that libpcap takes from a network. */
  public static final int MAX_FRAME_BYTES = 1 << 18;

  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int VERSION_OFFSET = 4;
  private static final int LINK_TYPE_OFFSET = 20;

  private final ByteOrder order;
  private final long nanosATick;
  private final int linkType;

  PcapFile(TraceInput input) {
    super(input);
    order = isMagic(ByteBuffer.wrap(input.head()).getInt()) ? BIG_ENDIAN : LITTLE_ENDIAN;
    ByteBuffer header = startRecord(HEADER_BYTES, order);
    if (header == null) {
      throw input.error("is cut off within its pcap header. Copy it again.");
    }
    checkVersion(header.getChar(VERSION_OFFSET), MAJOR_VERSION);
    nanosATick = header.getInt(0) == NANOSECOND_MAGIC ? 1 : 1000;
    // The upper half only announces a frame check sequence.
    linkType = header.getInt(LINK_TYPE_OFFSET) & 0xffff;
  }

  static boolean hasSignature(byte[] head) {
    int first = head.length < Integer.BYTES ? 0 : ByteBuffer.wrap(head).getInt();
    return isMagic(first) || isMagic(Integer.reverseBytes(first));
  }

  private static boolean isMagic(int word) {
    return word == MICROSECOND_MAGIC || word == NANOSECOND_MAGIC;
  }

  @Override
  @Nullable LinkFrame next() {
    ByteBuffer header = startRecord(RECORD_HEADER_BYTES, order);
    if (header == null) {
      return null;
    }
    long nanos = unsignedInt(header) * NANOS_A_SECOND + unsignedInt(header) * nanosATick;
    long captured = unsignedInt(header);
    long original = unsignedInt(header);
    // Some tools add a header, and leave the original length as it was.
    checkLength(captured, MAX_FRAME_BYTES);
    ByteBuffer bytes = read((int) captured, order);
    boolean snapped = captured < original;
    return bytes == null
        ? null
        : new LinkFrame(nanos, linkType, bytes.slice(), snapped, Direction.UNKNOWN);
  }
}
