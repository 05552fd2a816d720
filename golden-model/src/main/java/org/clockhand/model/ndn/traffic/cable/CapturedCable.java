package org.clockhand.model.ndn.traffic.cable;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.capture.CapturedPackets;

/**
 * A capture's Ethernet frames as they are, and the NDN packets of other links in new frames. A time
 * that steps back is held.
 */
public final class CapturedCable extends QueuedEvents {
  private final RequestStream owner;
  private final CapturedPackets capture;
  private final Neighbours neighbours;
  private long millis = Long.MIN_VALUE;

  public CapturedCable(RequestStream owner, CapturedPackets capture, Neighbours neighbours) {
    this.owner = owner;
    this.capture = capture;
    this.neighbours = neighbours;
  }

  @Override
  List<NodeEvent> more(boolean lastWereAnswered) {
    CapturedPackets.Timed next = capture.nextFrame();
    if (next == null) {
      return List.of();
    }
    millis = Math.max(millis, NANOSECONDS.toMillis(next.nanos()));
    if (!next.isWholeFrame()) {
      return neighbours.arrivals(next.bytes(), millis);
    }
    Side side =
        Carried.read(next.bytes())
            .filter(carried -> carried.ipFragment().isEmpty())
            .map(carried -> Neighbours.sideOf(carried.payload()))
            .orElse(Side.UP);
    return List.of(neighbours.arrival(side, next.bytes(), millis));
  }

  @Override
  public long leftOut() {
    return capture.leftOut().total();
  }

  @Override
  public void close() {
    owner.close();
  }
}
