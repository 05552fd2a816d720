package org.clockhand.model.trace.capture;

/** What is found under the headers of a frame. */
sealed interface FrameContent {
  FrameContent OTHER_TRAFFIC = new Unused("frames of other traffic");
  FrameContent DAMAGED = new Unused("damaged frames");
  FrameContent SNAPPED = new Unused("frames cut by the snap length");
  FrameContent PENDING = new Pending();

  record Ndn(byte[] bytes) implements FrameContent {}

  /** A frame that is left out, and counted as {@code kind}. */
  record Unused(String kind) implements FrameContent {}

  /** An IP fragment that was kept for the rest of its datagram. */
  record Pending() implements FrameContent {}

  static FrameContent ndn(byte[] bytes) {
    return bytes.length == 0 ? new Unused("empty frames") : new Ndn(bytes);
  }
}
