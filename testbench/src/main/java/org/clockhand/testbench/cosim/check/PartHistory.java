package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import org.clockhand.model.timing.part.Exchange;

/** The last few exchanges that a core or a unit was offered. */
final class PartHistory {
  private static final int KEPT = 6;

  /** An exchange, and the request of the source that it came from. */
  private record Sent(long request, long cycle, Exchange exchange) {
    @Override
    public String toString() {
      return "#%d offered in cycle %d: %s".formatted(request, cycle, exchange);
    }
  }

  private final Deque<Sent> sent = new ArrayDeque<>();

  void add(long request, long cycle, Exchange exchange) {
    sent.add(new Sent(request, cycle, exchange));
    if (sent.size() > KEPT) {
      sent.remove();
    }
  }

  /** Makes the driver's whole pass, which adds the exchanges here as they go by. */
  Driver.Recent replay(Driver driver) {
    while (driver.step()) {
      // Only the last ones are kept.
    }
    return new Driver.Recent(
        sent.isEmpty() ? OptionalLong.empty() : OptionalLong.of(sent.getLast().request()),
        sent.stream().map(Sent::toString).toList());
  }
}
