package org.clockhand.model.trace.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.clockhand.model.trace.capture.HeaderBytes.skip;
import static org.clockhand.model.trace.capture.HeaderBytes.take;
import static org.clockhand.model.trace.capture.LinkFrame.Direction.UNKNOWN;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.trace.capture.LinkFrame.Direction;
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
  private static final int PACKET_FLAGS = 2;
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
      BigInteger count = new BigInteger(1, ByteBuffer.allocate(Long.BYTES).putLong(ticks).array());
      count = count.add(BigInteger.valueOf(offsetSeconds).multiply(ticksASecond));
      return count.multiply(BigInteger.valueOf(NANOS_A_SECOND)).divide(ticksASecond);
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
            return timedPacket(interfaceOf(body.getChar()), skip(body, 2));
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
    checkVersion(skip(body, 4).getChar(), MAJOR_VERSION);
    interfaces.clear();
  }

  private void addInterface(ByteBuffer body) {
    if (interfaces.size() == MAX_INTERFACES) {
      throw damaged("describes one more than " + MAX_INTERFACES + " interfaces");
    }
    int linkType = body.getChar();
    long snapLength = unsignedInt(skip(body, 2));
    byte resolution = option(body, IF_TSRESOL).map(ByteBuffer::get).orElse((byte) 6);
    BigInteger ticksASecond =
        (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
    long offsetSeconds = option(body, IF_TSOFFSET).map(ByteBuffer::getLong).orElse(0L);
    interfaces.add(new Interface(linkType, snapLength, ticksASecond, offsetSeconds));
  }

  /** The value of one of the options that fill the rest of a block. */
  private Optional<ByteBuffer> option(ByteBuffer body, int wanted) {
    ByteBuffer rest = body.duplicate().order(order);
    // Each starts at a multiple of four bytes.
    while (skip(rest, -rest.position() & 3).hasRemaining()) {
      int code = rest.getChar();
      ByteBuffer value = take(rest, rest.getChar()).order(order);
      if (code == wanted || code == END_OF_OPTIONS) {
        return code == wanted ? Optional.of(value) : Optional.empty();
      }
    }
    return Optional.empty();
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
    boolean snapped = captured < unsignedInt(body);
    ByteBuffer bytes = take(body, (int) captured);
    int way = option(body, PACKET_FLAGS).map(flags -> flags.getInt() & 3).orElse(0);
    return new LinkFrame(
        latestNanos, source.linkType(), bytes, snapped, Direction.values()[way % 3]);
  }

  /** It has no time, so it gets that of the packet before it. */
  private LinkFrame simplePacket(ByteBuffer body) {
    Interface source = interfaceOf(0);
    long original = unsignedInt(body);
    long captured = source.snapLength() == 0 ? original : Math.min(original, source.snapLength());
    ByteBuffer bytes = take(body, (int) captured);
    return new LinkFrame(latestNanos, source.linkType(), bytes, captured < original, UNKNOWN);
  }
}
