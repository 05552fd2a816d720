package org.clockhand.model.trace.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** A pcapng file: sections of blocks, each with a byte order and interfaces of its own. */
final class PcapngFile extends CaptureFile {
  private static final int SECTION = 0x0a0d0d0a;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;

  private static final int END_OF_OPTIONS = 0;
  private static final int IF_TSRESOL = 9;
  private static final int IF_TSOFFSET = 14;

  private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  private static final int MAJOR_VERSION = 1;

  /** A block has its type and length before its body, and its length again after it. */
  private static final int BODY_OFFSET = 8;

  private static final int MIN_BLOCK_BYTES = 12;
  private static final int MAX_BLOCK_BYTES = 1 << 24;
  private static final int MAX_INTERFACES = 1 << 16;

  private record Block(int type, ByteBuffer body) {}

  private record Interface(
      int linkType, long snapLength, BigInteger ticksASecond, long offsetSeconds) {
    /** Exact at any resolution. The ticks are unsigned. */
    BigInteger nanos(long ticks) {
      BigInteger second = BigInteger.valueOf(NANOS_A_SECOND);
      BigInteger count = new BigInteger(1, ByteBuffer.allocate(Long.BYTES).putLong(ticks).array());
      return count
          .multiply(second)
          .divide(ticksASecond)
          .add(BigInteger.valueOf(offsetSeconds).multiply(second));
    }
  }

  private final List<Interface> interfaces = new ArrayList<>();
  private ByteOrder order = BIG_ENDIAN;
  private long latestNanos;

  PcapngFile(TraceInput input) {
    super(input);
  }

  static boolean hasSignature(byte[] head) {
    ByteBuffer start = ByteBuffer.wrap(head);
    return head.length >= MIN_BLOCK_BYTES && start.getInt(0) == SECTION && orderOf(start) != null;
  }

  private static @Nullable ByteOrder orderOf(ByteBuffer section) {
    int magic = section.duplicate().order(BIG_ENDIAN).getInt(BODY_OFFSET);
    if (magic == BYTE_ORDER_MAGIC) {
      return BIG_ENDIAN;
    }
    return Integer.reverseBytes(magic) == BYTE_ORDER_MAGIC ? LITTLE_ENDIAN : null;
  }

  @Override
  @Nullable LinkFrame next() {
    try {
      for (Block block = nextBlock(); block != null; block = nextBlock()) {
        ByteBuffer body = block.body();
        switch (block.type()) {
          case SECTION -> startSection(body);
          case INTERFACE -> addInterface(body);
          case ENHANCED_PACKET -> {
            return timedPacket(interfaceOf(unsignedInt(body)), body);
          }
          case OBSOLETE_PACKET -> {
            Interface source = interfaceOf(body.getChar());
            body.getChar(); // A count of dropped frames.
            return timedPacket(source, body);
          }
          case SIMPLE_PACKET -> {
            return simplePacket(body);
          }
          default -> {} // Statistics, host names and the like.
        }
      }
      return null;
    } catch (BufferUnderflowException e) {
      throw damaged("is too short for its fields");
    }
  }

  private @Nullable Block nextBlock() {
    ByteBuffer start = startRecord(MIN_BLOCK_BYTES, order);
    if (start == null) {
      return null;
    }
    int type = start.getInt();
    if (type == SECTION) {
      ByteOrder stated = orderOf(start);
      if (stated == null) {
        throw damaged("starts a section, but gives no byte order");
      }
      order = stated;
    }
    long length = unsignedInt(start.order(order));
    checkLength(length, MAX_BLOCK_BYTES);
    if (length < MIN_BLOCK_BYTES || length % Integer.BYTES != 0) {
      throw damaged("claims " + length + " bytes, which no block can have");
    }
    ByteBuffer rest = read((int) length - MIN_BLOCK_BYTES, order);
    if (rest == null) {
      return null;
    }
    ByteBuffer body = ByteBuffer.allocate((int) length - BODY_OFFSET).order(order);
    body.put(start).put(rest).flip();
    if (body.getInt(rest.capacity()) != length) {
      throw damaged("ends with another length than it starts with");
    }
    return new Block(type, body.limit(rest.capacity()));
  }

  private void startSection(ByteBuffer body) {
    body.getInt(); // The byte order.
    checkVersion(body.getChar(), MAJOR_VERSION);
    interfaces.clear();
  }

  private void addInterface(ByteBuffer body) {
    if (interfaces.size() == MAX_INTERFACES) {
      throw damaged("describes one more than " + MAX_INTERFACES + " interfaces");
    }
    int linkType = body.getChar();
    body.getChar(); // Reserved.
    long snapLength = unsignedInt(body);
    BigInteger ticksASecond = BigInteger.TEN.pow(6);
    long offsetSeconds = 0;
    while (body.hasRemaining()) {
      int code = body.getChar();
      int length = body.getChar();
      if (code == END_OF_OPTIONS) {
        break;
      }
      byte[] padded = new byte[(length + 3) & ~3];
      body.get(padded);
      ByteBuffer value = ByteBuffer.wrap(padded, 0, length).order(order);
      if (code == IF_TSRESOL) {
        byte resolution = value.get();
        ticksASecond = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
      } else if (code == IF_TSOFFSET) {
        offsetSeconds = value.getLong();
      }
    }
    interfaces.add(new Interface(linkType, snapLength, ticksASecond, offsetSeconds));
  }

  private Interface interfaceOf(long number) {
    if (number >= interfaces.size()) {
      throw damaged("is from interface " + number + ", which the file has not described");
    }
    return interfaces.get((int) number);
  }

  private LinkFrame timedPacket(Interface source, ByteBuffer body) {
    BigInteger nanos = source.nanos(unsignedInt(body) << Integer.SIZE | unsignedInt(body));
    if (nanos.bitLength() >= Long.SIZE) {
      throw damaged("has a time that is centuries off");
    }
    latestNanos = nanos.longValue();
    long captured = unsignedInt(body);
    long original = unsignedInt(body);
    return frame(latestNanos, source.linkType(), body, captured, original);
  }

  /** It has no time, so it gets that of the packet before it. */
  private LinkFrame simplePacket(ByteBuffer body) {
    Interface source = interfaceOf(0);
    long original = unsignedInt(body);
    long captured = source.snapLength() == 0 ? original : Math.min(original, source.snapLength());
    return frame(latestNanos, source.linkType(), body, captured, original);
  }
}
