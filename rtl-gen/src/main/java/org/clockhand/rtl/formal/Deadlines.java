package org.clockhand.rtl.formal;

/**
 * An engine's worst cases, in cycles.
 *
 * @param clearing from a reset until requests may enter
 * @param intake in a row with {@code rsp_ready} high and {@code req_ready} low, after that
 * @param silence in a row in which a request waits and no response is offered
 */
public record Deadlines(int clearing, int intake, int silence) {}
