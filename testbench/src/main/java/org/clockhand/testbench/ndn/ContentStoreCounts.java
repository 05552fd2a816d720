package org.clockhand.testbench.ndn;

/**
 * What a run counted, over all resets. A frame counts once it, or its reply, has left the content
 * store.
 *
 * @param interests well-formed ones of any size
 * @param data well-formed ones of any size
 * @param resets those after the first
 * @param longestStall the most cycles in a row in which the content store refused a beat
 */
public record ContentStoreCounts(
    long frames,
    long interests,
    long data,
    long hits,
    long stores,
    long evictions,
    long memoryErrors,
    long cycles,
    long resets,
    long inBeats,
    long replyBeats,
    long passBeats,
    long longestStall)
    implements PacketCounts {
  @Override
  public double beatUse() {
    return (double) Math.max(inBeats, Math.max(replyBeats, passBeats)) / Math.max(1, cycles);
  }
}
