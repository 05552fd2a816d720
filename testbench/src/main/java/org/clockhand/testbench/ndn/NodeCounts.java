package org.clockhand.testbench.ndn;

import java.util.Collections;
import java.util.Map;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;

/**
 * What a node's run counted, over all resets. A frame counts once it, or the start of its reply,
 * has left.
 *
 * @param interests well-formed ones that reached the content store
 * @param data the same
 * @param cycles with the first reset, and the reading of the counters
 * @param resets those after the first
 * @param longestStall the most cycles in a row in which the node refused a beat
 * @param beats by each stream's prefix, such as {@code s_down_axis}
 * @param latencies by the port where frames left, if any did
 */
public record NodeCounts(
    long frames,
    long interests,
    long data,
    long hits,
    long stores,
    long evictions,
    long memoryErrors,
    long cycles,
    long resets,
    long longestStall,
    Map<LinkCounter, Long> link,
    Map<String, Long> beats,
    Map<Side, Latency> latencies)
    implements PacketCounts {
  /** Cycles from a frame's last beat until it, or its reply, is first offered at a port. */
  public record Latency(long least, long most) {}

  @Override
  public double beatUse() {
    return (double) Collections.max(beats.values()) / Math.max(1, cycles);
  }
}
