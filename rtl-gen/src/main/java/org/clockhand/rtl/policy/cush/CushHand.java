package org.clockhand.rtl.policy.cush;

import java.util.OptionalInt;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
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
    /** The newcomer was a ghost: it is counted, and made hot. */
    REVIVE,
    /** The counters take in the hot hand's first round. */
    SETTLE,
    /** The debt is worked out, for a round that follows no verdict. */
    MEASURE,
    BALANCE
  }

  final Signal switchTables;

  final StateMachine<State> state = stateMachine("state", State.class, State.READY);
  final HandPair ring;
  final HotTarget target;
  final Reg seeking = reg("seeking", 1, 0);

  /** The cold hand has made an entry hot since the last verdict. */
  final Signal promoted;

  /** The position of the newcomer. */
  final Reg placed;

  final Reg coldPays = reg("cold_pays", 1);

  /** If m_h meets its bound during a round, another one demotes what is still too much. */
  final Reg secondRound = reg("second_round", 1, 0);

  public CushHand(int entries, OptionalInt maxMoves) {
    super(
        "hand",
        HandPorts.ofCush(entries),
        "CUSH's ring of hot and cold entries, with its two hands and their target.");
    ring = instance("ring", new HandPair(entries, maxMoves));
    target = instance("target", new HotTarget(entries, maxMoves.isPresent()));
    Signal position = requests.field("position");
    Signal rests = wire("rests", state.is(State.READY));
    Signal isIdle = wire("is_idle", rests.andNot(seeking));
    Stream verdicts = followUp();
    verdicts.ready().set(state.is(State.JUDGE));
    Signal isGhost = verdicts.field("hit");
    Reg promotedEarlier = reg("promoted_earlier", 1, 0);
    promoted = wire("promoted", promotedEarlier.or(ring.anyPromoted));
    promotedEarlier.next(promoted.andNot(verdicts.fire()));

    // A bit can be marked together with a verdict that gives the hot hand no work.
    Signal isSeek = Streams.carries(requests, RingOp.SEEK);
    Signal isSettled = wire("is_settled", verdicts.fire().andNot(isGhost.or(promoted)));
    requests.ready().set(isIdle.or(isSettled.andNot(isSeek)));
    Signal takesUse = takes(RingOp.USE);
    Signal takesSeek = wire("takes_seek", isIdle.and(requests.valid()).and(isSeek));

    Signal seeks = wire("seeks", takesSeek.or(rests.and(seeking)));
    seeking.next(takesSeek.or(seeking).andNot(responses.fire()));
    responses.valid().set(seeks.and(ring.found));
    responses.field("position").set(ring.victim);
    ring.seek.set(seeks.and(ring.found.implies(responses.ready())));
    ring.handsRead.set(seeks.or(state.is(State.BALANCE)));
    ring.resumes.ifPresent(resumes -> resumes.set(isIdle.not()));
    placed = reg("placed", position.width());
    when(rests, () -> placed.next(seeks.mux(ring.victim, position)));

    Signal fills = wire("fills", state.is(State.FILL));
    Signal revives = wire("revives", state.is(State.REVIVE));
    Signal enters = wire("enters", fills.or(revives));
    Signal entersHot = wire("enters_hot", revives.or(fills.and(target.belowTarget)));
    ring.mark.set(
        requests
            .fire()
            .and(
                Streams.carries(requests, RingOp.USE).or(Streams.carries(requests, RingOp.CLEAR))));
    ring.markValue.set(enters.not().and(Streams.carries(requests, RingOp.USE)));
    ring.enter.set(enters);
    ring.enterHot.set(entersHot);
    ring.slot.set(enters.mux(placed, position));

    target.used.set(delay("used", takesUse.or(verdicts.fire().and(isGhost)), 0));
    target.heated.set(ring.promoted.or(entersHot.zeroExtend(ring.promoted.width())));
    target.cooled.set(ring.demoted);
    target.coldPassed.set(ring.coldPassed);
    switchTables = output("switch_tables", target.switches);

    when(
        isIdle.and(requests.valid()).and(Streams.carries(requests, RingOp.FILL)),
        () -> state.go(State.FILL));
    when(fills, () -> state.go(State.READY));
    when(responses.fire(), () -> state.go(State.JUDGE));
    when(ring.lapped, () -> state.go(State.MEASURE));
    when(
        verdicts.fire(),
        () ->
            when(isGhost, () -> state.go(State.REVIVE))
                .elseWhen(promoted, () -> state.go(State.BALANCE))
                .otherwise(() -> state.go(State.READY)));
    balance(revives);
  }

  private void balance(Signal revives) {
    Signal balances = wire("balances", state.is(State.BALANCE));
    ring.balance.set(balances);
    ring.debt.set(target.debt);
    ring.coldPays.set(balances.mux(coldPays, revives.or(target.targetCanRise).andNot(secondRound)));
    coldPays.next(ring.coldPays);
    Signal goesAgain = wire("goes_again", coldPays.and(secondRound.or(target.tooManyHot)));
    when(balances, () -> secondRound.next(goesAgain));

    state.in(State.SETTLE, () -> state.go(State.MEASURE));
    when(revives.or(state.is(State.MEASURE)), () -> state.go(State.BALANCE));
    when(
        ring.balanced,
        () -> when(goesAgain, () -> state.go(State.SETTLE)).otherwise(() -> state.go(State.READY)));
  }
}
