package org.clockhand.model.ndn.traffic;

import java.util.List;
import org.clockhand.model.ndn.store.Frame;

/** A content store's packets, in frames for a node. */
final class WrappedPackets extends QueuedEvents {
  private final FrameStream<Frame> packets;
  private final Framer framer;

  WrappedPackets(FrameStream<Frame> packets, Framer framer) {
    this.packets = packets;
    this.framer = framer;
  }

  @Override
  List<NodeEvent> more(boolean lastWereAnswered) {
    return packets
        .next(lastWereAnswered)
        .map(packet -> framer.arrivals(packet.bytes(), packet.millis()))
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
