package org.clockhand.rtl.policy.cush;

import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Stream;

/**
 * CUSH's hand rotation. The cold hand finds the victim, and the hot hand restores the balance once
 * it is known whether the newcomer was a ghost.
 */
public final class CushHand extends PartComponent {
  enum State {
    /** Takes requests, or moves the cold hand. */
    READY,
    /** A position that was never used gets its colour. */
    FILL,
    /** Waits for the ghost tables' verdict on the newcomer. */
    JUDGE,
    /** The counters take in the last promotions or demotions, and a ghost hit. */
    SETTLE,
    MEASURE,
    BALANCE
  }

  final Signal switchTables;

  final StateMachine<State> state = stateMachine("state", State.class, State.READY);
  final HandPair ring;
  final HotTarget target;
  final Reg seeking = reg("seeking", 1, 0);
  final Reg reviving = reg("reviving", 1, 0);

  /** The cold hand has made an entry hot since the last verdict. */
  final Signal promoted;

  /** The position of the newcomer. */
  final Reg placed;

  public CushHand(int entries) {
    super(
        "hand",
        HandPorts.ofCush(entries),
        "CUSH's ring of hot and cold entries, with its two hands and their target.");
    ring = instance("ring", new HandPair(entries));
    target = instance("target", new HotTarget(entries));
    Signal position = requests.field("position");
    Signal rests = wire("rests", state.is(State.READY));
    Signal takesUse = takes(RingOp.USE);
    Signal takesSeek = takes(RingOp.SEEK);
    Signal takesFill = takes(RingOp.FILL);
    requests.ready().set(rests.andNot(seeking));

    Signal seeks = wire("seeks", takesSeek.or(rests.and(seeking)));
    seeking.next(takesSeek.or(seeking).andNot(responses.fire()));
    responses.valid().set(seeks.and(ring.found));
    responses.field("position").set(ring.victim);
    ring.seek.set(seeks.and(ring.found.implies(responses.ready())));
    placed = reg("placed", position.width());
    when(rests, () -> placed.next(seeks.mux(ring.victim, position)));

    Stream verdicts = followUp();
    verdicts.ready().set(state.is(State.JUDGE));
    Signal isGhost = wire("is_ghost", verdicts.fire().and(verdicts.field("hit")));
    reviving.next(isGhost);
    Signal fills = wire("fills", state.is(State.FILL));
    Signal entersHot = wire("enters_hot", reviving.or(fills.and(target.belowTarget)));
    ring.mark.set(takesUse.or(takes(RingOp.CLEAR)));
    ring.markValue.set(takesUse);
    ring.enter.set(fills.or(reviving));
    ring.enterHot.set(entersHot);
    ring.slot.set(rests.mux(position, placed));

    target.used.set(delay("used", takesUse.or(isGhost), 0));
    target.heated.set(ring.promoted.or(entersHot.zeroExtend(ring.promoted.width())));
    target.cooled.set(ring.demoted);
    target.coldPassed.set(ring.coldPassed);
    switchTables = output("switch_tables", target.switches);

    Reg promotedEarlier = reg("promoted_earlier", 1, 0);
    promoted = wire("promoted", promotedEarlier.or(ring.anyPromoted));
    promotedEarlier.next(promoted.andNot(verdicts.fire()));
    when(takesFill, () -> state.go(State.FILL));
    when(fills, () -> state.go(State.READY));
    when(responses.fire(), () -> state.go(State.JUDGE));
    when(ring.lapped, () -> state.go(State.SETTLE));
    when(verdicts.fire(), () -> balanceIf(isGhost.or(promoted)));
    balance();
  }

  private void balance() {
    Reg coldPays = reg("cold_pays", 1);
    Reg secondRound = reg("second_round", 1);
    ring.balance.set(state.is(State.MEASURE));
    ring.debt.set(target.debt);
    ring.coldPays.set(state.is(State.MEASURE).mux(target.targetCanRise, coldPays));
    state.in(State.SETTLE, () -> state.go(State.MEASURE));
    state.in(
        State.MEASURE,
        () -> {
          // If m_h meets its bound during this round, another one demotes what is still too much.
          coldPays.next(target.targetCanRise);
          secondRound.next(target.targetCanRise.and(target.tooManyHot));
          state.go(State.BALANCE);
        });
    when(ring.balanced, () -> balanceIf(secondRound));
  }

  private void balanceIf(Signal needed) {
    when(needed, () -> state.go(State.SETTLE)).otherwise(() -> state.go(State.READY));
  }
}
