package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.part.Transaction;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.CycleBatch;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.jspecify.annotations.Nullable;

/** A pass in which a core or a unit sets the pace, and its outputs are judged as they come. */
final class UntimedPartDriver extends PartDriver {
  /** A transaction that is on its way to the harness, and the counts up to it. */
  private record Sent(Transaction transaction, PartOwner.Tally tally) {}

  private final Relay relay;
  private final PartReferee referee;
  private final PortRecord shown;
  private final Deque<Sent> sent = new ArrayDeque<>();
  private final Pins offer = new Pins();

  private long steps;
  private long answersAskedFor;
  private Transaction.@Nullable FollowUp owed;
  private PartOwner.Tally tally = PartOwner.Tally.NONE;
  private long resets = -1;
  private boolean isEnding;

  UntimedPartDriver(EngineSpec spec, PartOwner owner, ExternalSimulator simulator) {
    super(owner);
    shown = PortRecord.of(owner.ports);
    referee = new PartReferee(spec, owner.ports, owner.model().status(), shown);
    relay = new Relay(simulator, Optional.empty(), owner.stimulus.drawReadiness(), this::addStep);
  }

  /** The next request may be offered with a follow-up, but cannot be waited for without it. */
  private void addStep(CycleBatch records) {
    owner.begin(steps++, offer, false);
    if (offer.rst) {
      answersAskedFor = 0;
      owed = null;
    } else {
      Optional<Transaction> next = owner.offerRequest();
      var followUp = Optional.ofNullable(owed).filter(any -> next.isPresent() || !owner.pauses());
      owner.offerFollowUp(followUp.map(Transaction.FollowUp::sent));
      owner.record.followUpAfter(answersAskedFor);
      owed = followUp.isPresent() ? null : owed;
      next.ifPresent(this::send);
    }
    owner.record.sampleAll();
    owner.record.addTo(records);
  }

  private void send(Transaction transaction) {
    sent.add(new Sent(transaction, owner.tally()));
    answersAskedFor += transaction.answers().size();
    owed = transaction.followUp();
  }

  @Override
  void run(long cycle) {
    boolean wasInReset = pins.rst;
    Optional<RunEnding.Failed> ending = relay.next();
    shown.load(relay.record(), relay.unknown());
    pins.rst = shown.isHigh("rst");
    resets += pins.rst && !wasInReset ? 1 : 0;
    if (referee.showsNewRequest()) {
      Sent next = sent.remove();
      tally = next.tally();
      remember(cycle, next.transaction());
      referee.expect(next.transaction());
    }
    ending.or(() -> referee.observe(cycle)).ifPresentOrElse(this::fail, () -> conclude(cycle));
  }

  private void conclude(long cycle) {
    if (!isEnding && owner.isExhausted() && sent.isEmpty() && referee.isIdle()) {
      isEnding = true;
      tally = owner.tally();
      referee.endIn(cycle + TRAILING_CYCLES + referee.worstLatency());
      through(cycle + TRAILING_CYCLES + referee.worstLatency());
    }
  }

  @Override
  RunEnding check(Runnable tick) {
    return relay.runThrough(this, tick);
  }

  @Override
  Counts counts() {
    return tally.counts(resets, lastCycle() + 1, referee.worstLatency());
  }

  @Override
  PartOwner.Tally tally() {
    return tally;
  }

  @Override
  Map<String, Long> cyclesByCause() {
    return referee.cycles.byName();
  }

  @Override
  public void close() {
    try (owner) {
      relay.close();
    }
  }
}
