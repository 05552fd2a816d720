package org.clockhand.model.trace.capture;

import java.nio.ByteBuffer;

/**
 * What a capture holds of one frame on a link.
 *
 * @param bytes big-endian, whatever the order of the file
 * @param snapped whether the snap length cut its end off
 * @param direction as the file states it; the link's header may know more
 */
record LinkFrame(long nanos, int linkType, ByteBuffer bytes, boolean snapped, Direction direction) {
  /** In the order of pcapng's codes. */
  enum Direction {
    UNKNOWN,
    IN,
    OUT
  }
}
