package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.HandPair;
import org.clockhand.rtl.unit.HashFlagTables;
import org.clockhand.rtl.unit.HotTarget;

/** CUSH: the cold hand finds the victim, and the hot hand restores the balance after the store. */
final class CushReplacer extends HashedGhostReplacer {
  private enum State {
    /** Takes touches, or moves the cold hand. */
    READY,
    /** The victim's key goes to the ghost tables, which answer for the new key. */
    STORE,
    /** The counters take in the last promotions or demotions, and a ghost hit. */
    SETTLE,
    MEASURE,
    BALANCE
  }

  private final Signal isClearing;

  CushReplacer(EngineSpec spec) {
    super("cush", spec);
    comment("CUSH: hot and cold entries on one ring, and ghosts in switching hash tables.");
    int entries = spec.entries();
    HandPair hands = instance("hands", new HandPair(entries));
    HotTarget target = instance("target", new HotTarget(entries));
    FlagShape shape = FlagShape.of(spec.policy(), entries, spec.seed());
    HashFlagTables flags = instance("flags", new HashFlagTables(shape, spec.keyBits()));
    StateMachine<State> state = stateMachine("state", State.class, State.READY);

    isReady.set(state.is(State.READY));
    Signal serving = wire("serving", request.and(isReady));
    Signal storing = wire("storing", state.is(State.STORE));
    grantUnusedOr(hands.victim, entries);
    grant.set(serving.and(evicts.not().or(hands.found)));
    hands.seek.set(serving.and(evicts));

    flags.key.set(storing.mux(evictedKey, requestKey));
    flags.lookUp.set(serving);
    Signal replaces = wire("replaces", storing.and(evicted));
    flags.insert.set(replaces);
    flags.switchTables.set(target.switches);
    isClearing = output("clearing", flags.clearing);
    isGhost.set(replaces.and(flags.hit));

    Reg reviving = reg("reviving", 1, 0);
    Reg used = reg("used", 1, 0);
    reviving.next(isGhost);
    used.next(touched.or(isGhost));
    Signal fills = wire("fills", storing.and(evicted.not()));
    Signal entersHot = wire("enters_hot", reviving.or(fills.and(target.belowTarget)));
    hands.touch.set(touched);
    hands.enter.set(fills.or(reviving));
    hands.enterHot.set(entersHot);
    // The index keeps the stored slot until the next store asks for one, a cycle after this.
    hands.slot.set(isReady.mux(touchedSlot, storedSlot));
    target.used.set(used);
    target.heated.set(hands.promoted.or(entersHot.zeroExtend(hands.promoted.width())));
    target.cooled.set(hands.demoted);
    target.coldPassed.set(hands.coldPassed);

    Reg coldPays = reg("cold_pays", 1);
    Reg secondRound = reg("second_round", 1);
    Reg promotedEarlier = reg("promoted_earlier", 1, 0);
    Signal promoted = wire("promoted", promotedEarlier.or(hands.anyPromoted));
    promotedEarlier.next(promoted.and(storing.not()));
    hands.balance.set(state.is(State.MEASURE));
    hands.debt.set(target.debt);
    hands.coldPays.set(state.is(State.MEASURE).mux(target.targetCanRise, coldPays));

    when(grant, () -> state.go(State.STORE));
    when(hands.lapped, () -> state.go(State.SETTLE));
    when(storing, () -> goTo(state, isGhost.or(promoted)));
    state.in(State.SETTLE, () -> state.go(State.MEASURE));
    state.in(
        State.MEASURE,
        () -> {
          // If m_h meets its bound during this round, another one demotes what is still too much.
          coldPays.next(target.targetCanRise);
          secondRound.next(target.targetCanRise.and(target.tooManyHot));
          state.go(State.BALANCE);
        });
    when(hands.balanced, () -> goTo(state, secondRound));
  }

  private void goTo(StateMachine<State> state, Signal mustBalance) {
    when(mustBalance, () -> state.go(State.SETTLE)).otherwise(() -> state.go(State.READY));
  }

  @Override
  Signal clearing() {
    return isClearing;
  }
}
