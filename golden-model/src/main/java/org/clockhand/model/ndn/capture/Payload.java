package org.clockhand.model.ndn.capture;

/** What is found under the headers of a frame. */
sealed interface Payload {
  Payload OTHER_TRAFFIC = new Unused("frames of other traffic");
  Payload DAMAGED = new Unused("damaged frames");
  Payload SNAPPED = new Unused("frames cut by the snap length");
  Payload PENDING = new Pending();

  record Ndn(byte[] bytes) implements Payload {}

  /** A frame that is left out, and counted as {@code kind}. */
  record Unused(String kind) implements Payload {}

  /** An IP fragment that was kept for the rest of its datagram. */
  record Pending() implements Payload {}

  static Payload ndn(byte[] bytes) {
    return bytes.length == 0 ? new Unused("empty frames") : new Ndn(bytes);
  }
}
