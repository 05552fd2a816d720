package org.clockhand.model.ndn.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.clockhand.model.tlv.Tlv.join;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Builds the parts of pcap and pcapng files in one byte order. */
public record CaptureBytes(ByteOrder order) {
  public static final CaptureBytes BIG = new CaptureBytes(BIG_ENDIAN);
  public static final CaptureBytes LITTLE = new CaptureBytes(LITTLE_ENDIAN);
  public static final int ETHERNET = 1;
  public static final int RAW_IP = 101;

  /** A whole pcap file, with a frame every millisecond. */
  public static byte[] pcap(int linkType, List<byte[]> frames) {
    byte[][] records = new byte[frames.size()][];
    Arrays.setAll(records, i -> LITTLE.record(i / 1000, i % 1000 * 1000, frames.get(i)));
    return join(LITTLE.pcapHeader(0xa1b2c3d4, linkType), join(records));
  }

  public byte[] pcapHeader(int magic, int linkType) {
    return join(ints(magic), shorts(2, 4), ints(0, 0, 65_535, linkType));
  }

  public byte[] record(int seconds, int fraction, byte[] frame) {
    return join(ints(seconds, fraction, frame.length, frame.length), frame);
  }

  public byte[] section() {
    return block(0x0a0d0d0a, ints(0x1a2b3c4d), shorts(1, 0), longs(-1));
  }

  public byte[] iface(int linkType, int snapLength, byte[]... options) {
    return block(1, shorts(linkType, 0), ints(snapLength), join(options));
  }

  public byte[] option(int code, byte... value) {
    return join(shorts(code, value.length), padded(value));
  }

  public byte[] enhanced(int iface, long ticks, byte[] frame) {
    byte[] comment = option(1, (byte) 'c');
    return block(6, ints(iface), timed(ticks, frame), comment);
  }

  /** The lowest bits of its flags are 1 for a frame that came in, and 2 for one that went out. */
  public byte[] flagged(int flags, byte[] frame) {
    return block(6, ints(0), timed(0, frame), option(1, (byte) 'c'), option(2, ints(flags)));
  }

  public byte[] obsolete(int iface, long ticks, byte[] frame) {
    return block(2, shorts(iface, 7), timed(ticks, frame));
  }

  private byte[] timed(long ticks, byte[] frame) {
    return join(ints((int) (ticks >>> 32), (int) ticks, frame.length, frame.length), padded(frame));
  }

  public byte[] block(int type, byte[]... parts) {
    byte[] body = padded(join(parts));
    return join(ints(type, body.length + 12), body, ints(body.length + 12));
  }

  private static byte[] padded(byte[] bytes) {
    return Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4);
  }

  private byte[] shorts(int first, int second) {
    return ByteBuffer.allocate(4)
        .order(order)
        .putShort((short) first)
        .putShort((short) second)
        .array();
  }

  public byte[] ints(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(order);
    bytes.asIntBuffer().put(numbers);
    return bytes.array();
  }

  public byte[] longs(long number) {
    return ByteBuffer.allocate(8).order(order).putLong(number).array();
  }
}
