package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.HandPorts.ListAnswer;
import org.clockhand.model.spec.port.HandPorts.ListRequest;
import org.clockhand.model.spec.port.SwapPorts.SwapAnswer;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.model.spec.port.SwapPorts.SwapRequest;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.MoveLimit;

/**
 * Compact CAR.
 *
 * <p>It takes a request in the second cycle after an answer, but begins on a newcomer that is no
 * ghost only in the third. It takes none before the third after a removal, or if the victim or the
 * entry that fills its hole was referenced.
 */
public final class CompactCarCore extends Core {
  enum State {
    READY,
    OFFER,
    AIM,
    MEND,
    SWEEP,
    ADAPT,
    CHOOSE
  }

  private static final String CONTROL = "Control";
  private static final String ANSWER = "The answer";
  private static final String TOPS = "T1 and T2: the entries";
  private static final String GHOSTS = "B1 and B2: the ghosts";

  final StateMachine<State> state =
      stateMachine("state", State.class, State.READY).comment("The step that the request is at.");
  final SwapLists tops;
  final SwapLists ghosts;
  final Optional<AdaptiveTarget> target;
  final ListChoices choices;
  final HandBits bits;
  final Optional<MoveLimit> limit;

  final Reg underWay = reg("under_way", 1, 0).comment("A newcomer or a removal is being served.");

  final Reg reviving = reg("reviving", 1, 0).comment("It is a ghost hit.");
  final Signal removing;

  final Reg held;

  final EngineSpec spec;
  private final Wire ends = wire("ends", 1);

  private final Signal onlyDrops;

  private final Signal promotes;

  private final Signal swaps;

  public CompactCarCore(EngineSpec spec) {
    super(
        spec,
        "Compact CAR: T1 and T2 in one array, B1 and B2 in another, and a bit for each entry. An entry leaves its list by a swap with the one at the list's edge."
            + " The owner holds the arrays, and each answer tells it of one swap.",
        "a newcomer that is no ghost gets its first answer in the cycle that takes it, unless T2's hand must sweep or the last swap is under three cycles old. A ghost hit first moves p."
            + " Each entry that is promoted from T1 to T2 takes an answer of its own, and three cycles.");
    int entries = shape.entries();
    this.spec = spec;
    section(
        CONTROL,
        "A newcomer takes one answer for each swap, until one of them admits it. A stranger is a newcomer that is no ghost.");
    limit = MoveLimit.ofList(this, spec, ends);
    held =
        reg("held_position", shape.positionBits())
            .comment("The position of a ghost hit or a removal; after a swap, the hole.");
    section(
        ANSWER,
        "An answer swaps an entry to its list's edge, where it is promoted, evicted or removed. The first also drops a ghost, unless that needs an answer of its own.");
    section(
        TOPS,
        "List 1 is T1 and list 2 is T2. They change when an answer is taken, and T2's hand also moves at the end of a sweep.");
    tops = instance("tops", new SwapLists(entries));
    section(
        GHOSTS,
        "List 1 is B1 and list 2 is B2. The ghost that was hit leaves, or else the one under a hand, and a victim from T1 joins B1, one from T2 B2.");
    ghosts = instance("ghosts", new SwapLists(entries));
    bits = new HandBits(this, spec, tops);
    Options options = spec.policy().options();
    target = options.has("q") ? Optional.empty() : Optional.of(adaptiveTarget(options));
    Signal p = target.map(adaptive -> adaptive.p).orElseGet(() -> fixedTarget(options));
    choices = new ListChoices(this, entries, tops, ghosts, p);
    target.ifPresent(adaptive -> adaptive.inB2.set(choices.fromB2));

    section(CONTROL);
    note(
        "The ghost that goes needs an answer of its own, as the victim's would not get its position.");
    onlyDrops = wire("only_drops", choices.onlyDrops());
    note("T1 or T2 changes in this cycle.");
    swaps = wire("swaps", responses.fire().andNot(onlyDrops));
    removing = awaitRemoval();

    Signal seeks = wire("seeks", choices.full.andNot(removing));
    note("T1's hand is at a referenced entry, which moves to T2.");
    Signal findsReferenced = wire("finds_referenced", seeks.andNot(choices.fromT2).and(bits.first));
    promotes = wire("promotes", findsReferenced.andNot(MoveLimit.isSpent(limit)));
    note("T2's hand is at a referenced entry, so it must look further.");
    Signal wouldSweep = wire("would_sweep", allOf(seeks, choices.fromT2, bits.second));
    Signal takesGhost = wire("takes_ghost", takesNewcomer.and(requests.field(CoreRequest::ghost)));

    Signal takesStranger = wire("takes_stranger", takesNewcomer.andNot(takesGhost));
    Signal offers = wire("offers", state.is(State.OFFER).or(takesStranger.andNot(bits.loading)));
    Signal sweeps = wire("sweeps", offers.and(wouldSweep));
    Optional<Reg> lateMend =
        Sizes.isLargeCore(entries)
            ? Optional.of(
                reg("mends_late", 1, 0)
                    .comment(
                        "READY stands in for MEND, as the RAM is too slow to choose the state."))
            : Optional.empty();
    Signal mendsLate = lateMend.<Signal>map(flag -> flag).orElse(FALSE);
    requests.ready().set(state.is(State.READY).andNot(mendsLate));
    responses.valid().set(offers.andNot(wouldSweep));
    step(takesStranger, takesGhost, sweeps, findsReferenced, lateMend);
    track(takesGhost);
    answer();

    Signal mayUse = requests.ready().and(requests.field(CoreRequest::op).is(CoreOp.USE));
    bits.drive(
        new HandBits.Steps(
            mayUse,
            takesUse,
            wouldSweep,
            sweeps,
            swaps,
            state.is(State.AIM),
            state.is(State.MEND).or(mendsLate)),
        position,
        held,
        choices.fromT2);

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
    section("The target p", "A ghost hit moves it, before a victim is chosen.");
    AdaptiveTarget adaptive = instance("target", new AdaptiveTarget(shape.entries(), step));
    adaptive.adapt.set(state.is(State.ADAPT));
    adaptive.b1Size.set(ghosts.firstSize);
    adaptive.b2Size.set(ghosts.secondSize);
    return adaptive;
  }

  private void step(
      Signal takesStranger,
      Signal takesGhost,
      Signal sweeps,
      Signal findsReferenced,
      Optional<Reg> lateMend) {
    Signal holeMayBeSet =
        delay("hole_may_be_set", findsReferenced.or(removing))
            .comment("In AIM: the entry that left may have been referenced.");
    lateMend.ifPresent(
        flag -> flag.next(state.is(State.AIM).andNot(holeMayBeSet).and(bits.carries)));
    state.in(
        State.READY,
        "Takes a request. A stranger may get its first answer at once.",
        () ->
            when(swaps, () -> state.go(State.AIM))
                .elseWhen(sweeps, () -> state.go(State.SWEEP))
                .elseWhen(takesGhost, () -> state.go(State.ADAPT))
                .elseWhen(takesStranger.or(takesRemoval), () -> state.go(State.OFFER)));
    state.in(
        State.OFFER,
        "Offers the next answer.",
        () -> when(swaps, () -> state.go(State.AIM)).elseWhen(sweeps, () -> state.go(State.SWEEP)));
    state.in(
        State.AIM,
        "Reads the bit under the hand that a swap has moved.",
        () ->
            when(
                    holeMayBeSet.or(lateMend.isPresent() ? FALSE : bits.carries),
                    () -> state.go(State.MEND))
                .otherwise(() -> state.go(State.READY)));
    state.in(
        State.MEND,
        "Gives the hole of that swap the bit of its new entry.",
        () -> when(underWay, () -> state.go(State.OFFER)).otherwise(() -> state.go(State.READY)));
    state.in(
        State.SWEEP,
        "T2's hand clears bits until it finds a clear one.",
        () -> when(bits.unit.responses.valid(), () -> state.go(State.OFFER)));
    state.in(State.ADAPT, "A ghost hit moves the target p.", () -> state.go(State.CHOOSE));
    Signal divides = target.map(adaptive -> adaptive.busy).orElse(FALSE);
    state.in(
        State.CHOOSE,
        "The new p chooses between T1 and T2.",
        () -> when(divides.not(), () -> state.go(State.OFFER)));
  }

  /** What is remembered of the request under way. */
  private void track(Signal takesGhost) {
    note("The request's last answer is taken.");

    ends.set(swaps.andNot(promotes));
    limit.ifPresent(
        moves -> {
          when(swaps.and(promotes), () -> moves.spend(TRUE));
          bits.unit.requests.field(ListRequest::limit).set(moves.left());
        });
    underWay.next(anyOf(underWay, takesNewcomer, takesRemoval).andNot(ends));
    reviving.next(reviving.or(takesGhost).andNot(ends));
    when(takesGhost.or(takesRemoval), () -> held.next(position));
    when(swaps, () -> held.next(responses.field(CoreAnswer::moveTo)));

    section(ListChoices.HEADING);
    note(
        "They follow the sizes until a request is taken. The search then stays in T1 unless a promotion empties it.");
    when(underWay.not(), choices::followTheSizes)
        .elseWhen(state.is(State.CHOOSE), choices::followTheTarget)
        .elseWhen(state.is(State.AIM), choices::afterPromotion);
    note("A ghost that is hit leaves its own list.");
    when(takesGhost, () -> choices.forGhostAt(position));
    when(takesRemoval, () -> choices.forRemovalAt(position));
    note("Only the first answer drops a ghost.");
    when(responses.fire(), () -> choices.dropping.next(false));
  }

  private void answer() {
    section(ANSWER);
    Signal admits = wire("admits", anyOf(onlyDrops, promotes, removing).not());
    note("A ghost beside a T1 that stays full would take |T1| + |B1| past c.");
    Signal keeps =
        wire("keeps_ghost", admits.and(choices.full).and(choices.t1Full.implies(reviving)));
    section(TOPS);
    Signal sweeping = wire("sweeping", state.is(State.SWEEP));
    Signal pointing = wire("pointing", sweeping.and(bits.unit.responses.valid()));

    StreamOf<SwapRequest> top = tops.requests;
    top.valid().set(responses.valid().andNot(onlyDrops).or(pointing));
    Signal take = takeOp(choices.full.or(removing), removing);
    top.field(SwapRequest::op)
        .set(sweeping.mux(top.field(SwapRequest::op).code(SwapOp.POINT_HAND), take));
    top.field(SwapRequest::hand)
        .set(bits.unit.responses.field(ListAnswer::position).gate(sweeping));
    top.field(SwapRequest::position).set(held);
    top.field(SwapRequest::fromSecond).set(choices.fromT2);
    top.field(SwapRequest::appends).set(removing.or(sweeping).not());
    top.field(SwapRequest::toSecond).set(reviving.or(promotes));
    tops.responses.ready().set(responses.ready().or(sweeping));

    section(GHOSTS);
    StreamOf<SwapRequest> ghost = ghosts.requests;
    ghost.valid().set(responses.valid());
    ghost.field(SwapRequest::op).set(takeOp(choices.dropping, reviving));
    ghost.field(SwapRequest::position).set(held);
    ghost.field(SwapRequest::hand).set(0);
    ghost.field(SwapRequest::fromSecond).set(choices.fromB2);
    ghost.field(SwapRequest::appends).set(keeps);
    ghost.field(SwapRequest::toSecond).set(choices.fromT2);
    ghosts.responses.ready().set(responses.ready());

    section(ANSWER);
    responses.field(CoreAnswer::position).set(tops.responses.field(SwapAnswer::position));
    responses
        .field(CoreAnswer::moves)
        .set(tops.responses.field(SwapAnswer::moves).andNot(onlyDrops));
    responses.field(CoreAnswer::moveTo).set(tops.responses.field(SwapAnswer::moveTo));
    responses.field(CoreAnswer::ghostPosition).set(ghosts.responses.field(SwapAnswer::position));
    responses.field(CoreAnswer::ghostMoves).set(ghosts.responses.field(SwapAnswer::moves));
    responses.field(CoreAnswer::ghostMoveTo).set(ghosts.responses.field(SwapAnswer::moveTo));
    responses.field(CoreAnswer::ghostDrops).set(choices.dropping);
    responses.field(CoreAnswer::evicts).set(admits.and(choices.full).or(removing));
    responses.field(CoreAnswer::ghostKeeps).set(keeps);
    responses.field(CoreAnswer::admits).set(admits);
  }

  private Signal takeOp(Signal takes, Signal atPosition) {
    Signal op = tops.requests.field(SwapRequest::op);
    Signal where = atPosition.mux(op.code(SwapOp.AT_POSITION), op.code(SwapOp.UNDER_HAND));
    return takes.mux(where, op.code(SwapOp.NONE));
  }

  @Override
  public Component newUnit(Part part) {
    return part == Part.HAND ? new ListHand(spec) : new SwapLists(shape.entries());
  }

  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(new CompactCarClaims(this));
  }
}
