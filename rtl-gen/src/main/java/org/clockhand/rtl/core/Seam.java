package org.clockhand.rtl.core;

import org.clockhand.rtl.hdl.Signal;

/**
 * For proofs: what the directory knows of its dealings with the core.
 *
 * @param live a bit for each position in use, going by the answers that were taken
 * @param serving the core has taken a newcomer or a removal, and its last answer has yet to be
 *     taken
 * @param begun an earlier answer to that request has been taken
 * @param removes that request is a removal
 * @param revives it is a newcomer that was a ghost
 * @param position its position
 * @param evicted the answer that was taken last evicted and admitted, and its response is not out
 * @param open the directory has cleared its tables since the reset
 */
public record Seam(
    Signal live,
    Signal liveGhosts,
    Signal serving,
    Signal begun,
    Signal removes,
    Signal revives,
    Signal position,
    Signal evicted,
    Signal open) {}
