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
   * of the step is offered. A source waits for the others only so that time never steps back,
   * unless the bench is {@link Bench#inOrder}.
   */
  record Send(long time, List<Transfer> sent, List<Transfer> expected, boolean inTurn)
      implements Step {
    public Send {
      if (sent.isEmpty()) {
        throw new InputException("Nothing is sent that could cause an answer. Add a source.");
      }
    }

    public Send(long time, List<Transfer> sent, List<Transfer> expected) {
      this(time, sent, expected, true);
    }

    /** It waits for no earlier step, and the time pin ignores it. Later steps still wait for it. */
    public Send outOfTurn() {
      return new Send(time, sent, expected, false);
    }
  }

  /**
   * Repeats a register's read until it gives the expected value, or the patience runs out. It comes
   * after all earlier accesses and before all later ones, and the streams go on meanwhile. In
   * order, its first read also waits for the earlier steps.
   */
  record Poll(Send read) implements Step {
    public Poll {
      if (read.sent().size() != 1 || read.expected().size() != 1) {
        throw new InputException("Only a read can be polled. Give a RegisterAccess.read.");
      }
    }
  }

  /** It comes at a random moment after all earlier items were offered, and loses what is due. */
  record Reset(long time) implements Step {}

  /** Waits until all that is due has left. */
  record Drain() implements Step {}
}
