package org.clockhand.model.ndn.traffic;

import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.port.NodePorts.Side;

/** What happens to a node from outside. */
public sealed interface NodeEvent {
  /** A frame enters. Its time is that of its last beat. */
  record Arrival(Side side, Frame frame) implements NodeEvent {}

  /** A register is written. After a flush or a purge, the next access waits for {@code BUSY}. */
  record Write(int address, int value, int strobes) implements NodeEvent {
    public static Write of(int address, int value) {
      return new Write(address, value, NodeModel.ALL_STROBES);
    }
  }

  /** A register is read. Unless its value is known at any time, the node first comes to rest. */
  record Read(int address) implements NodeEvent {}

  /**
   * A purge of so many bytes of {@code NAME} that it outlasts a few accesses. Unless the run has
   * stalls, {@code BUSY} must then read 1, and this write must be refused.
   */
  record LongPurge(int bytes, Write meanwhile) implements NodeEvent {}

  /** The node comes to rest, and all its counters are read. */
  record Rest() implements NodeEvent {}
}
