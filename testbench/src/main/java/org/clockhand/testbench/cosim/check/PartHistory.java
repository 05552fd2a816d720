package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import org.clockhand.model.timing.part.Transaction;

/** The last few transactions that a core or a unit was offered. */
final class PartHistory {
  private static final int KEPT = 6;

  /** A transaction, and the request of the source that it came from. */
  private record Sent(long request, long cycle, Transaction transaction) {
    @Override
    public String toString() {
      return "#%d offered in cycle %d: %s".formatted(request, cycle, transaction);
    }
  }

  private final Deque<Sent> sent = new ArrayDeque<>();

  void add(long request, long cycle, Transaction transaction) {
    sent.add(new Sent(request, cycle, transaction));
    if (sent.size() > KEPT) {
      sent.remove();
    }
  }

  /** Makes the driver's whole pass, which adds the transactions here as they go by. */
  Driver.Recent replay(Driver driver) {
    while (driver.step()) {
      // Only the last ones are kept.
    }
    return new Driver.Recent(
        sent.isEmpty() ? OptionalLong.empty() : OptionalLong.of(sent.getLast().request()),
        sent.stream().map(Sent::toString).toList());
  }
}
