package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.AdaptiveTarget;
import org.clockhand.rtl.unit.ClockQueues;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;

/** CAR with linked lists, on Compact CAR's schedule: a plain miss is LOOK, MOVE and PLACE. */
final class CarReplacer extends GhostKeyReplacer {
  private enum State {
    /** Takes touches, or tests the entry under the hand. */
    LOOK,
    /** That entry goes to the tail of a queue, and a ghost is unlinked. */
    MOVE,
    /** The ghost is linked in, and the next entry read. */
    PLACE,
    ADAPT,
    CHOOSE,
    /** Reads under the hand again, after something that may have chosen the other. */
    AIM
  }

  private final int entries;
  private final ClockQueues tops;
  private final LinkedLists ghosts;
  private final StateMachine<State> state = stateMachine("state", State.class, State.LOOK);
  private final Reg fromT2 = reg("from_t2", 1, 0);
  private final Reg granted = reg("granted", 1, 0);

  CarReplacer(EngineSpec spec) {
    super("car", spec);
    comment("CAR: two clocks of slots and two LRU lists of ghosts, all linked.");
    entries = spec.entries();
    tops = instance("tops", new ClockQueues(entries));
    ghosts = instance("ghosts", new LinkedLists(entries, 2, Storage.GHOSTS));
    AdaptiveTarget target = adaptation();

    isReady.set(state.is(State.LOOK));
    Signal tests = wire("tests", request.and(isReady));
    Signal moving = wire("moving", state.is(State.MOVE));
    grant.set(tests.and(tops.full.and(tops.referenced).not()));
    granted.next(grant);
    slot.set(tops.slot);
    evicts.set(tops.full);

    tops.touch.set(touched);
    tops.touchSlot.set(number);
    tops.fromSecond.set(fromT2);
    tops.move.set(moving);
    tops.toSecond.set(isGhost.or(granted.not()));

    // A spared entry leaves T1 one shorter, which the choice has to know a cycle early.
    Signal t1 = tops.firstSize;
    when(moving.and(granted.not()), () -> fromT2.next(t1.le(target.p).or(t1.le(1))))
        .otherwise(() -> fromT2.next(t1.lt(target.p).or(t1.eq(0))));

    Signal dropsFromB1 = driveGhosts(tests);
    Signal steady = tops.full.and(fromT2.not()).and(dropsFromB1);
    Signal adapts = delay("adapts", granted.and(isGhost), 0);
    Signal resized = delay("resized", granted.and(steady.not()), 0);
    when(tests, () -> state.go(State.MOVE));
    when(moving, () -> state.go(State.PLACE));
    state.in(
        State.PLACE,
        () ->
            when(adapts, () -> state.go(State.ADAPT))
                .elseWhen(resized, () -> state.go(State.AIM))
                .otherwise(() -> state.go(State.LOOK)));
    state.in(State.ADAPT, () -> state.go(State.CHOOSE));
    state.in(State.CHOOSE, () -> when(target.busy.not(), () -> state.go(State.AIM)));
    state.in(State.AIM, () -> state.go(State.LOOK));
    assertListBounds(t1, ghosts.sizes.get(0), ghosts.sizes.get(1), entries);
  }

  /** Returns whether |T1| + |B1| is at its limit. */
  private Signal driveGhosts(Signal tests) {
    Signal b1 = ghosts.sizes.get(0);
    Signal total = wire("ghost_count", b1.add(ghosts.sizes.get(1)));
    Signal l1Full = delay("l1_full", tops.firstSize.add(b1).eq(entries));
    Signal allFull = delay("all_full", total.eq(entries));
    Signal spare =
        l1Full.mux(
            ghosts.oldest.get(0), allFull.mux(ghosts.oldest.get(1), total.low(number.width())));
    // With T1 full, the oldest ghost of B1 would be the victim itself.
    keepGhost.set(tops.full.and(isGhost.or(tops.firstSize.ne(entries))));
    dropGhost.set(keepGhost.and(isGhost.or(l1Full).or(allFull)));
    ghostNumber.set(ghosts.pickedItem);
    ghosts.pick.set(tests);
    ghosts.item.set(isGhost.mux(number, spare));
    ghosts.commit.set(granted.and(keepGhost));
    ghosts.listed.set(dropGhost);
    ghosts.toSecond.set(fromT2);
    return l1Full;
  }

  /** CAR adapts to the sizes that count both the victim and the ghost that was hit. */
  private AdaptiveTarget adaptation() {
    AdaptiveTarget target =
        instance("target", new AdaptiveTarget(entries, AdaptiveTarget.Step.DIVIDE));
    Reg inB2 = reg("in_b2", 1);
    when(granted, () -> inB2.next(ghosts.fromSecond));
    target.adapt.set(state.is(State.ADAPT));
    target.inB2.set(inB2);
    target.b1Size.set(withVictim("b1_size", ghosts.sizes.get(0), fromT2.not()));
    target.b2Size.set(withVictim("b2_size", ghosts.sizes.get(1), fromT2));
    return target;
  }

  // A list that is full already has all the ghosts, so stopping there leaves the step at one.
  private Signal withVictim(String name, Signal size, Signal gains) {
    Reg counted = reg(name, size.width());
    when(
        granted,
        () -> counted.next(size.add(gains.and(size.ne(entries)).zeroExtend(size.width()))));
    return counted;
  }
}
