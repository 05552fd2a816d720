package org.clockhand.model.ndn.traffic.cable;

import java.util.List;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.NodeEvent;

/** A content store's packets, in frames for a node. */
public final class WrappedPackets extends QueuedEvents {
  private final FrameStream<Frame> packets;
  private final Neighbours neighbours;

  public WrappedPackets(FrameStream<Frame> packets, Neighbours neighbours) {
    this.packets = packets;
    this.neighbours = neighbours;
  }

  @Override
  List<NodeEvent> more(boolean lastWereAnswered) {
    return packets
        .next(lastWereAnswered)
        .map(packet -> neighbours.arrivals(packet.bytes(), packet.millis()))
        .orElse(List.of());
  }

  @Override
  public long leftOut() {
    return packets.leftOut();
  }

  @Override
  public void close() {
    packets.close();
  }
}
