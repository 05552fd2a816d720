package org.clockhand.model.ndn.capture;

/**
 * An NDN packet, bare or in an LpPacket, without the headers that carried it. It may be malformed.
 *
 * @param nanos its time by the capture's clock, usually since 1970. Times may step back
 * @param bytes never empty, and not compared by {@code equals}
 */
public record Captured(long nanos, byte[] bytes) {}
