package org.clockhand.model.ndn.traffic.cable;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.NodeEvent;

/** A node's events, which are made several at a time. */
abstract class QueuedEvents implements FrameStream<NodeEvent> {
  private final Deque<NodeEvent> events = new ArrayDeque<>();
  private boolean answered;

  /** The next events, or none at the end. It is told whether any of the last was answered. */
  abstract List<NodeEvent> more(boolean lastWereAnswered);

  @Override
  public final Optional<NodeEvent> next(boolean lastWasAnswered) {
    answered |= lastWasAnswered;
    if (events.isEmpty()) {
      events.addAll(more(answered));
      answered = false;
    }
    return Optional.ofNullable(events.poll());
  }
}
