package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.MoveBudget;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Stream;

/**
 * Compact CAR. Which lists a newcomer would take from, and the bits under their hands, are known
 * before it arrives; so its first answer comes at once. Swaps are at least three cycles apart.
 */
public final class CompactCarCore extends Core {
  enum State {
    /** Takes a request. */
    READY,
    /** Offers the next answer. */
    OFFER,
    /** Reads the bit under the hand that a swap has moved. */
    AIM,
    /** Gives the hole of that swap the bit of its new entry. */
    MEND,
    /** T2's hand clears bits until it finds a clear one. */
    SWEEP,
    /** A ghost hit moves the target p. */
    ADAPT,
    /** The new p chooses between T1 and T2. */
    CHOOSE
  }

  final StateMachine<State> state = stateMachine("state", State.class, State.READY);
  final SwapLists tops;
  final SwapLists ghosts;
  final Optional<AdaptiveTarget> target;
  final ListChoices choices;
  final HandBits bits;
  final MoveBudget budget;

  /** A newcomer or a removal has been taken, so the choices stay as they are. */
  final Reg underWay = reg("under_way", 1, 0);

  final Reg reviving = reg("reviving", 1, 0);
  final Signal removing;

  /** The position of a ghost hit or a removal, and after a swap that of the hole. */
  final Reg held;

  private final EngineSpec spec;

  /** The next answer only drops a ghost; or else it promotes an entry. */
  private final Signal onlyDrops;

  private final Signal promotes;

  /** The lists of entries change in this cycle. */
  private final Signal swaps;

  public CompactCarCore(EngineSpec spec) {
    super(
        spec,
        "Compact CAR: T1 and T2 in one array, B1 and B2 in another, and a bit for each entry.");
    int entries = shape.entries();
    this.spec = spec;
    tops = instance("tops", new SwapLists(entries));
    ghosts = instance("ghosts", new SwapLists(entries));
    bits = new HandBits(this, instance("hand", new ListHand(spec)), tops);
    budget = new MoveBudget(this, spec);
    held = reg("held_position", shape.positionBits());
    Options options = spec.policy().options();
    target = options.has("q") ? Optional.empty() : Optional.of(adaptiveTarget(options));
    Signal p = target.map(adaptive -> adaptive.p).orElseGet(() -> fixedTarget(options));
    choices = new ListChoices(this, entries, tops, ghosts, p);
    target.ifPresent(adaptive -> adaptive.inB2.set(choices.fromB2));
    onlyDrops = wire("only_drops", choices.onlyDrops());
    swaps = wire("swaps", responses.fire().andNot(onlyDrops));
    removing = shape.removes() ? awaitRemoval() : FALSE;

    Signal seeks = wire("seeks", choices.full.andNot(removing));
    Signal findsReferenced = wire("finds_referenced", seeks.andNot(choices.fromT2).and(bits.first));
    promotes = wire("promotes", findsReferenced.andNot(budget.isSpent));
    Signal wouldSweep = wire("would_sweep", allOf(seeks, choices.fromT2, bits.second));
    Signal takesGhost = wire("takes_ghost", takesNewcomer.and(requests.field("ghost")));
    // A stranger is a newcomer that is no ghost.
    Signal takesStranger = wire("takes_stranger", takesNewcomer.andNot(takesGhost));
    Signal offers = wire("offers", state.is(State.OFFER).or(takesStranger.andNot(bits.loading)));
    Signal sweeps = wire("sweeps", offers.and(wouldSweep));
    requests.ready().set(state.is(State.READY));
    responses.valid().set(offers.andNot(wouldSweep));
    answer();

    Signal mayUse = requests.ready().and(Streams.carries(requests, CoreOp.USE));
    bits.drive(
        new HandBits.Steps(
            mayUse, takesUse, wouldSweep, sweeps, swaps, state.is(State.AIM), state.is(State.MEND)),
        position,
        held,
        choices.fromT2);

    when(takesStranger, () -> state.go(State.OFFER));
    when(takesGhost, () -> state.go(State.ADAPT));
    when(takesRemoval, () -> state.go(State.OFFER));
    when(sweeps, () -> state.go(State.SWEEP));
    when(swaps, () -> state.go(State.AIM));
    step(delay("hole_may_be_set", findsReferenced.or(removing)));
    track(takesGhost);
    assertThat(
        "lists_are_in_bounds",
        ListSizes.ghostsFit(entries, tops.firstSize, ghosts.firstSize, ghosts.secondSize));
  }

  private Signal fixedTarget(Options options) {
    return constant(Math.round(options.real("q") * shape.entries()), tops.firstSize.width());
  }

  private AdaptiveTarget adaptiveTarget(Options options) {
    var step =
        options.word("delta").equals("shift")
            ? AdaptiveTarget.Step.SHIFT
            : AdaptiveTarget.Step.DIVIDE;
    AdaptiveTarget adaptive = instance("target", new AdaptiveTarget(shape.entries(), step));
    adaptive.adapt.set(state.is(State.ADAPT));
    adaptive.b1Size.set(ghosts.firstSize);
    adaptive.b2Size.set(ghosts.secondSize);
    return adaptive;
  }

  private Signal awaitRemoval() {
    Reg pending = reg("removing", 1, 0);
    pending.next(takesRemoval.or(pending.andNot(responses.ready())));
    return pending;
  }

  /** The states that no handshake ends. */
  private void step(Signal holeMayBeSet) {
    state.in(
        State.AIM,
        () ->
            when(holeMayBeSet.or(bits.carries), () -> state.go(State.MEND))
                .otherwise(() -> state.go(State.READY)));
    state.in(
        State.MEND,
        () -> when(underWay, () -> state.go(State.OFFER)).otherwise(() -> state.go(State.READY)));
    state.in(State.SWEEP, () -> when(bits.unit.responses.valid(), () -> state.go(State.OFFER)));
    state.in(State.ADAPT, () -> state.go(State.CHOOSE));
    Signal divides = target.map(adaptive -> adaptive.busy).orElse(FALSE);
    state.in(State.CHOOSE, () -> when(divides.not(), () -> state.go(State.OFFER)));
  }

  /** What is remembered of the request under way. */
  private void track(Signal takesGhost) {
    when(underWay.not(), choices::followTheSizes)
        .elseWhen(state.is(State.CHOOSE), choices::followTheTarget)
        .elseWhen(state.is(State.AIM), choices::afterPromotion);
    when(takesGhost, () -> choices.forGhostAt(position));
    when(takesRemoval, () -> choices.forRemovalAt(position));
    when(responses.fire(), () -> choices.dropping.next(false));

    Signal ends = wire("ends", swaps.andNot(promotes));
    budget.drive(swaps.and(promotes), ends);
    budget.left().ifPresent(left -> bits.unit.requests.field("limit").set(left));
    underWay.next(anyOf(underWay, takesNewcomer, takesRemoval).andNot(ends));
    reviving.next(reviving.or(takesGhost).andNot(ends));
    when(takesGhost.or(takesRemoval), () -> held.next(position));
    when(swaps, () -> held.next(responses.field("move_to")));
  }

  /**
   * One answer swaps an entry to its list's edge, where it is promoted, evicted or removed. The
   * first also drops a ghost, unless that needs an answer of its own.
   */
  private void answer() {
    Signal admits = wire("admits", anyOf(onlyDrops, promotes, removing).not());
    // A ghost beside a T1 that stays full would take |T1| + |B1| past c.
    Signal keeps =
        wire("keeps_ghost", admits.and(choices.full).and(choices.t1Full.implies(reviving)));
    Signal sweeping = state.is(State.SWEEP);
    Signal pointing = wire("pointing", sweeping.and(bits.unit.responses.valid()));

    Stream top = tops.requests;
    top.valid().set(responses.valid().andNot(onlyDrops).or(pointing));
    Signal take = takeOp(choices.full.or(removing), removing);
    top.field("op").set(sweeping.mux(Streams.code(top, SwapOp.POINT_HAND), take));
    top.field("hand").set(bits.unit.responses.field("position").gate(sweeping));
    top.field("position").set(held);
    top.field("from_second").set(choices.fromT2);
    top.field("appends").set(removing.or(sweeping).not());
    top.field("to_second").set(reviving.or(promotes));
    tops.responses.ready().set(responses.ready().or(sweeping));

    Stream ghost = ghosts.requests;
    ghost.valid().set(responses.valid());
    ghost.field("op").set(takeOp(choices.dropping, reviving));
    ghost.field("position").set(held);
    ghost.field("hand").set(0);
    ghost.field("from_second").set(choices.fromB2);
    ghost.field("appends").set(keeps);
    ghost.field("to_second").set(choices.fromT2);
    ghosts.responses.ready().set(responses.ready());

    responses.field("position").set(tops.responses.field("position"));
    responses.field("moves").set(tops.responses.field("moves").andNot(onlyDrops));
    responses.field("move_to").set(tops.responses.field("move_to"));
    responses.field("ghost_position").set(ghosts.responses.field("position"));
    responses.field("ghost_moves").set(ghosts.responses.field("moves"));
    responses.field("ghost_move_to").set(ghosts.responses.field("move_to"));
    responses.field("ghost_drops").set(choices.dropping);
    responses.field("evicts").set(admits.and(choices.full).or(removing));
    responses.field("ghost_keeps").set(keeps);
    responses.field("admits").set(admits);
  }

  private Signal takeOp(Signal takes, Signal atPosition) {
    Stream swap = tops.requests;
    Signal where =
        atPosition.mux(
            Streams.code(swap, SwapOp.AT_POSITION), Streams.code(swap, SwapOp.UNDER_HAND));
    return takes.mux(where, Streams.code(swap, SwapOp.NONE));
  }

  @Override
  public PartComponent newUnit(Part part) {
    return part == Part.HAND ? new ListHand(spec) : new SwapLists(shape.entries());
  }

  @Override
  public CoreClaims claims() {
    return new CompactCarClaims(this);
  }
}
