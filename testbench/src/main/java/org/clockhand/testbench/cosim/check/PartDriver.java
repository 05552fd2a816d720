package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import org.clockhand.model.timing.part.Transaction;

/** A pass over a core or a unit. It keeps the last few transactions for a report. */
abstract sealed class PartDriver extends Driver permits TimedPartDriver, UntimedPartDriver {
  private static final int KEPT = 6;

  /** A transaction, and the request of the source that it came from. */
  private record Offer(long request, long cycle, Transaction transaction) {
    @Override
    public String toString() {
      return "#%d offered in cycle %d: %s".formatted(request, cycle, transaction);
    }
  }

  final PartOwner owner;
  private final Deque<Offer> offers = new ArrayDeque<>();

  PartDriver(PartOwner owner) {
    this.owner = owner;
  }

  /** What the requests that the hardware has been offered came to. */
  abstract PartOwner.Tally tally();

  final void remember(long cycle, Transaction transaction) {
    offers.add(new Offer(tally().requests(), cycle, transaction));
    if (offers.size() > KEPT) {
      offers.remove();
    }
  }

  @Override
  final Recent replay() {
    while (step()) {
      // Only the last ones are kept.
    }
    return new Recent(
        offers.isEmpty() ? OptionalLong.empty() : OptionalLong.of(offers.getLast().request()),
        offers.stream().map(Offer::toString).toList());
  }

  /** Requests that were sent ahead count, since they decide where pauses fall before a failure. */
  @Override
  final long offered() {
    return owner.stimulus.offered();
  }

  @Override
  final long handMoves() {
    return tally().handMoves();
  }

  @Override
  public void close() {
    owner.close();
  }
}
