package org.clockhand.model.trace.capture;

import java.nio.ByteBuffer;

/**
 * What a capture holds of one frame on a link.
 *
 * @param bytes big-endian, whatever the order of the file
 * @param snapped whether the snap length cut its end off
 */
record LinkFrame(long nanos, int linkType, ByteBuffer bytes, boolean snapped) {}
