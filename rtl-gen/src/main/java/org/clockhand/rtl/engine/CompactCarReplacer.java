package org.clockhand.rtl.engine;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.constant;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.AdaptiveTarget;
import org.clockhand.rtl.unit.PositionBits;
import org.clockhand.rtl.unit.SwapList;

/**
 * Compact CAR. Which lists a miss would take from is decided, and the entries under their hands are
 * read, before it arrives; so a plain miss takes three cycles: LOOK, MOVE and PLACE.
 */
final class CompactCarReplacer extends GhostKeyReplacer {
  private enum State {
    /** Takes touches, or tests the entry under the hand. */
    LOOK,
    /** The edge entry fills the hole. */
    MOVE,
    /** The entry is written at its new edge. */
    PLACE,
    /** Reads under the hands again, after something that may have chosen others. */
    AIM,
    /** A ghost hit learns its list. */
    LOCATE,
    ADAPT,
    /** T2's hand clears a word. */
    SWEEP,
    NEXT_WORD
  }

  private final int entries;
  private final SwapList tops;
  private final SwapList ghosts;
  private final PositionBits bits;
  private final StateMachine<State> state = stateMachine("state", State.class, State.LOOK);
  private final Reg full = reg("full", 1, 0);
  private final Reg fromT2 = reg("from_t2", 1, 0);
  private final Reg dropping = reg("dropping", 1, 0);
  private final Reg fromB2 = reg("from_b2", 1, 0);

  /** A miss has begun, so the choices above stay as they are. */
  private final Reg underWay = reg("under_way", 1, 0);

  private final Reg reviving = reg("reviving", 1, 0);
  private final Reg granted = reg("granted", 1, 0);
  private final Reg resized = reg("resized", 1, 0);

  CompactCarReplacer(EngineSpec spec) {
    super("compact_car", spec);
    comment("Compact CAR: T1 and T2 in one array, B1 and B2 in another.");
    entries = spec.entries();
    tops = instance("tops", new SwapList(entries, false));
    ghosts = instance("ghosts", new SwapList(entries, true));
    bits = instance("bits", new PositionBits(entries));
    Target target = target(spec.policy().options());

    isReady.set(state.is(State.LOOK));
    Signal serving = wire("serving", request.and(isReady));
    Signal locates = wire("locates", serving.and(isGhost).and(underWay.not()));
    Signal tests = wire("tests", serving.and(locates.not()));
    Signal moving = wire("moving", state.is(State.MOVE));
    grant.set(tests.and(full.and(bits.referenced).not()));
    granted.next(grant);
    slot.set(tops.item);
    evicts.set(full);
    dropGhost.set(dropping);
    ghostNumber.set(ghosts.pickedItem);

    driveTops(tests, moving);
    driveGhosts(tests, locates);
    driveBits(tests, moving);
    chooseLists(target.p());

    when(serving, () -> underWay.next(true));
    when(locates, () -> state.go(State.LOCATE));
    when(tests, () -> state.go(State.MOVE));
    when(tests.and(fromT2).and(full).and(bits.referenced), () -> state.go(State.SWEEP));
    state.in(State.MOVE, this::move);
    state.in(State.PLACE, this::place);
    state.in(State.AIM, () -> state.go(State.LOOK));
    state.in(State.LOCATE, this::locate);
    state.in(State.ADAPT, () -> when(target.busy().not(), () -> state.go(State.AIM)));
    state.in(
        State.SWEEP,
        () ->
            when(bits.found, () -> state.go(State.AIM)).otherwise(() -> state.go(State.NEXT_WORD)));
    state.in(State.NEXT_WORD, () -> state.go(State.SWEEP));
    assertListBounds(tops.firstSize, ghosts.firstSize, ghosts.secondSize, entries);
  }

  private record Target(Signal p, Signal busy) {}

  private Target target(Options options) {
    if (options.has("q")) {
      long p = Math.round(options.real("q") * entries);
      return new Target(constant(p, tops.firstSize.width()), FALSE);
    }
    boolean shifts = options.word("delta").equals("shift");
    AdaptiveTarget target =
        instance(
            "target",
            new AdaptiveTarget(
                entries, shifts ? AdaptiveTarget.Step.SHIFT : AdaptiveTarget.Step.DIVIDE));
    target.adapt.set(state.is(State.LOCATE));
    target.inB2.set(ghosts.locatedInSecond);
    target.b1Size.set(ghosts.firstSize);
    target.b2Size.set(ghosts.secondSize);
    return new Target(target.p, target.busy);
  }

  private void driveTops(Signal tests, Signal moving) {
    tops.pick.set(tests);
    tops.commit.set(moving);
    tops.remove.set(full);
    tops.fromSecond.set(fromT2);
    tops.atLocated.set(false);
    tops.append.set(true);
    tops.toSecond.set(reviving.or(granted.not()));
    tops.locate.set(touched);
    tops.locateItem.set(number);
    tops.moveHand.set(state.is(State.SWEEP).and(bits.found));
    tops.moveHandTo.set(bits.foundAt);
  }

  private void driveGhosts(Signal tests, Signal locates) {
    // A ghost beside a T1 that stays full would take |T1| + |B1| past c.
    keepGhost.set(full.and(reviving.or(tops.firstSize.ne(entries))));
    ghosts.pick.set(tests);
    ghosts.commit.set(granted);
    ghosts.remove.set(dropping);
    ghosts.fromSecond.set(fromB2);
    ghosts.atLocated.set(reviving);
    ghosts.append.set(keepGhost);
    ghosts.toSecond.set(fromT2);
    ghosts.locate.set(locates);
    ghosts.locateItem.set(number);
    ghosts.moveHand.set(false);
    ghosts.moveHandTo.set(0);
  }

  private void driveBits(Signal tests, Signal moving) {
    Reg touching = reg("touching", 1, 0);
    touching.next(touched);
    bits.touch.set(touching);
    bits.touchAt.set(tops.locatedAddress);
    bits.readAt.set(tests.mux(tops.edgeAddress, tops.handAddress));
    bits.write.set(moving.and(full).or(state.is(State.PLACE)));
    bits.writeAt.set(moving.mux(tops.hole, tops.newEdge));
    bits.writeValue.set(moving.and(bits.referenced));
    bits.sweep.set(state.is(State.SWEEP));
    bits.lastAddress.set(tops.oldEdge);
  }

  /** Lines 16, 17 and 21 of the paper's Algorithm 1. */
  private void chooseLists(Signal p) {
    Signal t1 = tops.firstSize;
    Signal b1 = ghosts.firstSize;
    Signal b2 = ghosts.secondSize;
    Signal dropsFromB1 = wire("drops_from_b1", t1.add(b1).eq(entries).and(b1.ne(0)));
    Signal dropsFromB2 = wire("drops_from_b2", b1.add(b2).eq(entries).and(b2.ne(0)));
    when(
        underWay.not(),
        () -> {
          dropping.next(dropsFromB1.or(dropsFromB2));
          fromB2.next(dropsFromB1.not());
        });
    Signal t1IsShort = wire("t1_is_short", t1.lt(p).or(t1.eq(0)));
    when(underWay.not().or(state.is(State.ADAPT)), () -> fromT2.next(t1IsShort));
  }

  private void locate() {
    reviving.next(true);
    resized.next(true);
    dropping.next(true);
    fromB2.next(ghosts.locatedInSecond);
    state.go(State.ADAPT);
  }

  private void move() {
    Signal b1Steady = dropping.mux(keepGhost.and(fromB2.not()), keepGhost.not());
    when(
            granted,
            () -> {
              underWay.next(false);
              reviving.next(false);
              when(full.not().or(fromT2).or(b1Steady.not()), () -> resized.next(true));
              when(tops.firstSize.eq(entries - 1), () -> full.next(true));
            })
        .otherwise(
            () -> {
              resized.next(true);
              // A promotion that empties T1 sends the search on to T2.
              fromT2.next(tops.firstSize.eq(1));
            });
    state.go(State.PLACE);
  }

  private void place() {
    when(underWay.not().and(resized), () -> state.go(State.AIM))
        .otherwise(() -> state.go(State.LOOK));
    when(underWay.not(), () -> resized.next(false));
  }
}
