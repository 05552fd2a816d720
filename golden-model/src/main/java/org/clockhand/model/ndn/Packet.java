package org.clockhand.model.ndn;

/**
 * What a content store makes of a frame, by the rules of golden-model/README.md. The limits on size
 * are not applied, since they depend on the content store.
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

  /** Whether the frame, or the Fragment in it, starts as a Data does. The rest may be anything. */
  static boolean startsLikeData(byte[] frame) {
    return PacketParser.startsLikeData(frame);
  }

  /**
   * An Interest.
   *
   * @param lifetimeMillis 4,000 if it has no InterestLifetime, and at most {@link Long#MAX_VALUE}
   * @param pitToken empty if it came with none
   * @param linkMustSee it came with an Ack or a TxSequence
   */
  record Interest(
      byte[] name,
      boolean mustBeFresh,
      long lifetimeMillis,
      byte[] pitToken,
      boolean linkMustSee,
      int start,
      int end)
      implements Packet {}

  /**
   * A Data packet.
   *
   * @param freshnessMillis 0 if it has no FreshnessPeriod, and at most {@link Long#MAX_VALUE}
   * @param noCache it came with that CachePolicy
   */
  record Data(byte[] name, long freshnessMillis, boolean noCache, int start, int end)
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
    /** An Interest whose HopLimit is 0. */
    NO_HOPS_LEFT,
    /** It is of an unknown type, or has a field that may not be ignored. */
    UNKNOWN,
    /** It is cut off, its lengths lie, or a field is missing, out of place or against its rule. */
    MALFORMED
  }
}
