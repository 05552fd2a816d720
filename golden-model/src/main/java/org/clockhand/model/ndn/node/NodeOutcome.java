package org.clockhand.model.ndn.node;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;

/**
 * What became of one frame in a node.
 *
 * @param replies the frames that answer it at {@code down}; without any, it passes
 * @param counted the link's counters that it adds one to
 * @param inStore what the content store made of the packet that it held or completed
 */
public record NodeOutcome(
    List<Frame> replies, Set<LinkCounter> counted, Optional<Outcome> inStore) {
  /** Whether it leaves the other port, unchanged. */
  public boolean passes() {
    return replies.isEmpty();
  }
}
