package org.clockhand.testbench.cosim.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.InputException;

/** One step of a {@link Script}. */
public sealed interface Step {
  /**
   * An item on the channel of this name.
   *
   * @param number what a failure calls it, from 1
   * @param tallies a bit for each tally that it adds one to, once it has left the design
   */
  record Transfer(String channel, long number, Item item, long tallies) {
    static List<Transfer> numbered(String channel, List<Item> items) {
      return IntStream.range(0, items.size())
          .mapToObj(i -> new Transfer(channel, i + 1, items.get(i), 0))
          .toList();
    }
  }

  /**
   * Items that enter, and all that must leave because of them. That may start to leave once a beat
   * of the step is offered. A source waits for the others only so that time never steps back.
   */
  record Send(long time, List<Transfer> sent, List<Transfer> expected) implements Step {
    public Send {
      if (sent.isEmpty()) {
        throw new InputException("Nothing is sent that could cause an answer. Add a source.");
      }
    }
  }

  /** It comes at a random moment after all earlier items were offered, and loses what is due. */
  record Reset(long time) implements Step {}

  /** Waits until all that is due has left. */
  record Drain() implements Step {}
}
