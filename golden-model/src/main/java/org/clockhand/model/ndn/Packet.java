package org.clockhand.model.ndn;

/**
 * What a content store makes of a frame, by the rules of docs/reference/content-store.md. The
 * limits on size are not applied, since they depend on the content store.
 *
 * <p>A name is the value of the Name element. {@code start} and {@code end} say where the Interest
 * or Data lies in the frame; an LpPacket around it has the same end. The arrays are not compared by
 * {@code equals}.
 */
public sealed interface Packet {
  /** Takes any bytes, and never throws. */
  static Packet parse(byte[] frame) {
    return PacketParser.parse(frame);
  }

  /** An Interest, whose {@code pitToken} is empty if it came with none. */
  record Interest(byte[] name, boolean mustBeFresh, byte[] pitToken, int start, int end)
      implements Packet {}

  /**
   * A Data packet.
   *
   * @param freshnessMillis 0 if it has no FreshnessPeriod, and at most {@link Long#MAX_VALUE}
   * @param storable false under {@code /localhost}, and with the CachePolicy NoCache
   */
  record Data(byte[] name, long freshnessMillis, boolean storable, int start, int end)
      implements Packet {}

  /** A frame that passes and changes nothing, for the first reason that was found. */
  record Other(Reason reason) implements Packet {}

  /** Why a frame is no Interest or Data. */
  enum Reason {
    NACK,
    /** One of several pieces of a packet. */
    FRAGMENT,
    /** An LpPacket with no Fragment, such as one that only acknowledges others. */
    IDLE,
    /** It is of an unknown type, or has a field that may not be ignored. */
    UNKNOWN,
    /** It is cut off, its lengths lie, or a field breaks its rule. */
    MALFORMED
  }
}
