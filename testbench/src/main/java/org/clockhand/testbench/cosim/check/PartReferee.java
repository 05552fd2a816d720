package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;
import org.clockhand.testbench.cosim.Difference;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.simulator.RunEnding;

/**
 * Holds the outputs of a core or a unit against its transactions, in order and whatever the cycle.
 *
 * <p>A number of its status is compared when it takes a request with nothing else under way. A flag
 * of its status is a pulse, which must come between the request that causes it and the next
 * follow-up. Both are checked at the end, too.
 */
final class PartReferee {
  /** A transaction from the cycle in which it is offered until all its handshakes are made. */
  private static final class Open {
    final Transaction transaction;
    long takenIn = -1;
    int answered;
    boolean owesFollowUp;

    Open(Transaction transaction) {
      this.transaction = transaction;
      owesFollowUp = transaction.followUp() != null;
    }

    boolean owesAnswer() {
      return answered < transaction.answers().size();
    }
  }

  final CycleCounts cycles = new CycleCounts();

  private final PartPorts<?, ?> ports;
  private final List<Field> pulses;
  private final PortValues statusAfterReset;
  private final PortRecord shown;
  private final long patience;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, Long> numbers = new HashMap<>();
  private final Map<String, Long> pulsesOwed = new HashMap<>();

  private boolean requestWaits;
  private boolean answerWaits;
  private boolean anyAskedFor;
  private boolean anyAnswered;
  private long lastProgress;
  private long lastCycle = Long.MAX_VALUE;
  private long worstLatency;

  /** {@code shown} holds the ports of each cycle in turn. */
  PartReferee(
      EngineSpec spec, PartPorts<?, ?> ports, PortValues statusAfterReset, PortRecord shown) {
    this.ports = ports;
    pulses = ports.status().stream().filter(port -> port.kind() == Field.Kind.FLAG).toList();
    this.statusAfterReset = statusAfterReset;
    this.shown = shown;
    patience = PartCheck.patience(spec);
  }

  boolean showsNewRequest() {
    return !shown.isHigh("rst") && shown.isHigh(ports.requests().valid().name()) && !requestWaits;
  }

  /** The transaction of that request. */
  void expect(Transaction transaction) {
    open.add(new Open(transaction));
    anyAskedFor |= !transaction.answers().isEmpty();
  }

  boolean isIdle() {
    return open.isEmpty();
  }

  void endIn(long cycle) {
    lastCycle = cycle;
  }

  long worstLatency() {
    return worstLatency;
  }

  /** Says what is wrong with this cycle, if anything is. */
  Optional<RunEnding.Failed> observe(long cycle) {
    try {
      cycles.add(shown.isHigh("rst") ? reset(cycle) : judge(cycle), 1);
    } catch (Violation broken) {
      return Optional.of(broken.verdict(cycle));
    }
    return cycle == lastCycle && anyAskedFor && !anyAnswered
        ? Optional.of(new RunEnding.DidNothing(cycle, Referee.NOTHING_ANSWERED))
        : Optional.empty();
  }

  private Cause reset(long cycle) {
    open.clear();
    pulsesOwed.clear();
    keepNumbers(statusAfterReset);
    requestWaits = false;
    answerWaits = false;
    lastProgress = cycle;
    return Cause.RESET;
  }

  private Cause judge(long cycle) {
    Cause cause = open.isEmpty() ? Cause.IDLE : Cause.HANDS;
    boolean isTaken = fires(ports.requests());
    requestWaits = !isTaken && isHigh(ports.requests().valid());
    if (isTaken) {
      if (open.size() == 1) {
        compare(numbers);
      }
      open.getLast().takenIn = cycle;
      cause = open.getLast().transaction.answers().isEmpty() ? Cause.HIT : cause;
    }
    countPulses();
    boolean followsUp = ports.followUp().filter(this::fires).isPresent();
    if (followsUp) {
      judgeFollowUp();
    }
    boolean answers = judgeAnswer(cycle);
    retire();
    if (isTaken || answers || followsUp || open.isEmpty()) {
      lastProgress = cycle;
    }
    if (cycle - lastProgress > patience) {
      throw Scoreboard.hang(patience);
    }
    if (cycle == lastCycle) {
      compare(numbers);
      requirePulses();
    }
    return answers || followsUp ? Cause.MISS : answerWaits ? Cause.BACK_PRESSURE : cause;
  }

  /** Returns whether an answer is taken. */
  private boolean judgeAnswer(long cycle) {
    if (!isHigh(ports.responses().valid())) {
      Residents.require(!answerWaits, "an answer went away before it was taken");
      return false;
    }
    Open asked =
        open.stream()
            .filter(Open::owesAnswer)
            .findFirst()
            .orElseThrow(() -> new Violation("there is an answer with no request"));
    compare(asked.transaction.answers().get(asked.answered).values().byPort());
    if (!answerWaits && asked.takenIn >= 0) {
      worstLatency = Math.max(worstLatency, cycle - asked.takenIn);
    }
    answerWaits = !isHigh(ports.responses().ready());
    if (!answerWaits) {
      Residents.require(asked.takenIn >= 0, "an answer was taken before its request");
      asked.answered++;
      anyAnswered = true;
    }
    return !answerWaits;
  }

  /** The harness offers a follow-up only once it is owed. */
  private void judgeFollowUp() {
    requirePulses();
    Open asked = open.stream().filter(each -> each.owesFollowUp).findFirst().orElseThrow();
    compare(Objects.requireNonNull(asked.transaction.followUp()).replies().byPort());
    asked.owesFollowUp = false;
  }

  private void retire() {
    while (!open.isEmpty()) {
      Open oldest = open.element();
      if (oldest.takenIn < 0 || oldest.owesAnswer() || oldest.owesFollowUp) {
        return;
      }
      PortValues status = open.remove().transaction.status();
      keepNumbers(status);
      for (Field flag : pulses) {
        pulsesOwed.merge(flag.name(), status.byPort().getOrDefault(flag.name(), 0L), Long::sum);
      }
    }
  }

  private void keepNumbers(PortValues status) {
    numbers.putAll(status.byPort());
    pulses.forEach(flag -> numbers.remove(flag.name()));
  }

  private void countPulses() {
    for (Field flag : pulses) {
      if (isHigh(flag) && pulsesOwed.merge(flag.name(), -1L, Long::sum) < 0) {
        throw new Violation(List.of(new Difference(flag.name(), 1, 0)));
      }
    }
  }

  private void requirePulses() {
    pulsesOwed.forEach(
        (flag, owed) -> Residents.require(owed == 0, "a pulse of " + flag + " never came"));
  }

  private boolean fires(Channel<?> channel) {
    return isHigh(channel.valid()) && isHigh(channel.ready());
  }

  private boolean isHigh(Field flag) {
    return known(flag.name()) != 0;
  }

  private void compare(Map<String, Long> expected) {
    List<Difference> differences = new ArrayList<>();
    expected.forEach(
        (port, value) -> {
          if (known(port) != value) {
            differences.add(new Difference(port, known(port), value));
          }
        });
    if (!differences.isEmpty()) {
      throw new Violation(differences);
    }
  }

  private long known(String port) {
    if (shown.isUnknown(port)) {
      throw new Violation(port + " is not known in the hardware: it has an X or a Z");
    }
    return shown.get(port);
  }
}
