package org.clockhand.model.trace.capture;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Steps through the headers of a frame. Where it is too short, the buffer underflows. */
final class HeaderBytes {
  private HeaderBytes() {}

  static int unsignedByte(ByteBuffer bytes) {
    return Byte.toUnsignedInt(bytes.get());
  }

  /** The next bytes, as a buffer of their own. */
  static ByteBuffer take(ByteBuffer bytes, int count) {
    int start = bytes.position();
    skip(bytes, count);
    return bytes.slice(start, count);
  }

  /** Returns the same buffer. */
  static ByteBuffer skip(ByteBuffer bytes, int count) {
    if (count < 0 || count > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    return bytes.position(bytes.position() + count);
  }

  static byte[] rest(ByteBuffer bytes) {
    byte[] rest = new byte[bytes.remaining()];
    bytes.get(rest);
    return rest;
  }
}
