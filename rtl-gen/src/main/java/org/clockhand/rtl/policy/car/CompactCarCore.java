package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;

/**
 * Compact CAR. Which lists a newcomer would take from is decided, and the bit under the hand is
 * read, before it arrives; so its first answer comes at once. Four cycles follow each swap.
 */
public final class CompactCarCore extends Core {
  enum State {
    /** Takes a request. */
    READY,
    /** Offers the next answer. */
    OFFER,
    /** The reference bit of the edge follows its entry into the hole. */
    COPY_BIT,
    /** Whatever is now at the edge is unreferenced. */
    CLEAR_BIT,
    /** Reads the bit under the hand of the chosen list. */
    AIM,
    LOAD,
    /** T2's hand clears bits until it finds a clear one. */
    SWEEP,
    /** It is put there. */
    POINT,
    /** A ghost hit moves the target p. */
    ADAPT,
    CHOOSE
  }

  final StateMachine<State> state = stateMachine("state", State.class, State.READY);
  final SwapLists tops;
  final SwapLists ghosts;
  final ListHand bits;
  final Optional<AdaptiveTarget> target;

  /** A newcomer or a removal has been taken, so the choices below stay as they are. */
  final Reg underWay = reg("under_way", 1, 0);

  final Reg reviving = reg("reviving", 1, 0);
  final Reg removing = reg("removing", 1, 0);

  /** The position of a ghost hit or a removal, and after a swap that of the hole. */
  final Reg held;

  final Reg full = reg("full", 1, 0);
  final Reg t1Full = reg("t1_full", 1, 0);
  final Reg fromT2 = reg("from_t2", 1, 1);

  /** The bit under the hand of that list, if the cache is full. */
  final Reg referenced = reg("referenced", 1, 0);

  /** A ghost must go, and from which list. */
  final Reg dropping = reg("dropping", 1, 0);

  final Reg fromB2 = reg("from_b2", 1, 1);

  /** The victim's ghost would not get the position that the dropped one leaves. */
  final Reg misaligned = reg("misaligned", 1, 0);

  /** What the choices are for the present sizes. */
  record Choices(Signal dropping, Signal fromB2, Signal fromT2, Signal misaligned) {}

  final Choices due;

  public CompactCarCore(EngineSpec spec) {
    super(
        spec,
        "Compact CAR: T1 and T2 in one array, B1 and B2 in another, and a bit for each entry.");
    int entries = shape.entries();
    tops = instance("tops", new SwapLists(entries));
    ghosts = instance("ghosts", new SwapLists(entries));
    bits = instance("hand", new ListHand(entries));
    held = reg("held_position", shape.positionBits());
    Options options = spec.policy().options();
    target = options.has("q") ? Optional.empty() : Optional.of(adaptiveTarget(options));
    due =
        choose(
            target
                .map(adaptive -> adaptive.p)
                .orElseGet(
                    () ->
                        constant(Math.round(options.real("q") * entries), tops.firstSize.width())));

    requests.ready().set(state.is(State.READY));
    Signal takesGhost = wire("takes_ghost", takesNewcomer.and(requests.field("ghost")));
    Signal offers = wire("offers", state.is(State.OFFER).or(takesNewcomer.andNot(takesGhost)));
    Signal sweeps = wire("sweeps", offers.and(fromT2).and(referenced));
    responses.valid().set(offers.andNot(sweeps));
    Signal swaps = answer();
    driveBits(sweeps, swaps);

    when(takesGhost.or(takesRemoval), () -> held.next(position));
    when(takesNewcomer.or(takesRemoval), () -> underWay.next(true));
    when(offers, () -> state.go(State.OFFER));
    when(sweeps, () -> state.go(State.SWEEP));
    when(takesGhost, this::beginGhostHit);
    when(takesRemoval, this::beginRemoval);
    when(responses.fire(), () -> dropping.next(false));
    when(swaps, this::afterSwap);
    state.in(State.COPY_BIT, () -> state.go(State.CLEAR_BIT));
    state.in(State.CLEAR_BIT, () -> state.go(State.AIM));
    state.in(State.AIM, () -> state.go(State.LOAD));
    state.in(
        State.LOAD,
        () -> when(underWay, () -> state.go(State.OFFER)).otherwise(() -> state.go(State.READY)));
    state.in(State.SWEEP, () -> when(bits.responses.valid(), () -> state.go(State.POINT)));
    state.in(State.POINT, () -> state.go(State.OFFER));
    state.in(State.ADAPT, () -> state.go(State.CHOOSE));
    Signal divides = target.map(adaptive -> adaptive.busy).orElse(FALSE);
    state.in(State.CHOOSE, () -> when(divides.not(), () -> state.go(State.AIM)));
    assertThat(
        "lists_are_in_bounds",
        ListSizes.ghostsFit(entries, tops.firstSize, ghosts.firstSize, ghosts.secondSize));
  }

  private AdaptiveTarget adaptiveTarget(Options options) {
    var step =
        options.word("delta").equals("shift")
            ? AdaptiveTarget.Step.SHIFT
            : AdaptiveTarget.Step.DIVIDE;
    AdaptiveTarget adaptive = instance("target", new AdaptiveTarget(shape.entries(), step));
    adaptive.adapt.set(state.is(State.ADAPT));
    adaptive.inB2.set(fromB2);
    adaptive.b1Size.set(ghosts.firstSize);
    adaptive.b2Size.set(ghosts.secondSize);
    return adaptive;
  }

  /** Lines 16, 17 and 21 of the paper's Algorithm 1. They settle in the cycles after a swap. */
  private Choices choose(Signal p) {
    int entries = shape.entries();
    Signal t1 = tops.firstSize;
    Signal b1 = ghosts.firstSize;
    Signal l1Full = wire("l1_full", t1.add(b1).eq(entries).and(b1.any()));
    Signal ghostsFull = wire("ghosts_full", b1.add(ghosts.secondSize).eq(entries));
    var choices =
        new Choices(
            wire("must_drop", l1Full.or(full.and(ghostsFull))),
            l1Full.not(),
            wire("t1_is_short", t1.lt(p).or(t1.none())),
            full.and(fromB2.ne(fromT2)).andNot(ghostsFull));
    full.next(t1.add(tops.secondSize).eq(entries));
    t1Full.next(t1.eq(entries));
    misaligned.next(choices.misaligned);
    when(
        underWay.not(),
        () -> {
          dropping.next(choices.dropping);
          fromB2.next(choices.fromB2);
        });
    // A promotion that empties T1 sends the search on to T2.
    when(underWay.not().or(state.is(State.CHOOSE)), () -> fromT2.next(choices.fromT2))
        .elseWhen(state.is(State.COPY_BIT), () -> fromT2.next(t1.none()));
    return choices;
  }

  /**
   * One answer swaps an entry to its list's edge, where it is promoted, evicted or removed. The
   * first also drops a ghost, unless that needs an answer of its own. Returns whether the lists of
   * entries change in this cycle.
   */
  private Signal answer() {
    Signal onlyDrops = wire("only_drops", dropping.and(misaligned));
    Signal admits = wire("admits", anyOf(onlyDrops, referenced, removing).not());
    // A ghost beside a T1 that stays full would take |T1| + |B1| past c.
    Signal keeps = wire("keeps_ghost", admits.and(full).and(t1Full.implies(reviving)));
    Signal pointing = wire("pointing", state.is(State.POINT));

    Stream top = tops.requests;
    top.valid().set(responses.valid().andNot(onlyDrops).or(pointing));
    top.field("op")
        .set(
            pointing.mux(
                Streams.code(top, SwapOp.POINT_HAND), takeOp(full.or(removing), removing)));
    top.field("position").set(pointing.mux(delay("stop", bits.responses.field("position")), held));
    top.field("from_second").set(fromT2);
    top.field("appends").set(removing.or(pointing).not());
    top.field("to_second").set(reviving.or(referenced));
    tops.responses.ready().set(responses.ready().or(pointing));

    Stream ghost = ghosts.requests;
    ghost.valid().set(responses.valid());
    ghost.field("op").set(takeOp(dropping, reviving));
    ghost.field("position").set(held);
    ghost.field("from_second").set(fromB2);
    ghost.field("appends").set(keeps);
    ghost.field("to_second").set(fromT2);
    ghosts.responses.ready().set(responses.ready());

    responses.field("position").set(tops.responses.field("position"));
    responses.field("moves").set(tops.responses.field("moves").andNot(onlyDrops));
    responses.field("move_to").set(tops.responses.field("move_to"));
    responses.field("ghost_position").set(ghosts.responses.field("position"));
    responses.field("ghost_moves").set(ghosts.responses.field("moves"));
    responses.field("ghost_move_to").set(ghosts.responses.field("move_to"));
    responses.field("ghost_drops").set(dropping);
    responses.field("evicts").set(admits.and(full).or(removing));
    responses.field("ghost_keeps").set(keeps);
    responses.field("admits").set(admits);
    return wire("swaps", responses.fire().andNot(onlyDrops));
  }

  private Signal takeOp(Signal takes, Signal atPosition) {
    Stream swap = tops.requests;
    Signal where =
        atPosition.mux(
            Streams.code(swap, SwapOp.AT_POSITION), Streams.code(swap, SwapOp.UNDER_HAND));
    return takes.mux(where, Streams.code(swap, SwapOp.NONE));
  }

  private void driveBits(Signal sweeps, Signal swaps) {
    Stream orders = bits.requests;
    Signal edge = responses.field("position");
    Signal hand = wire("hand_position", fromT2.mux(tops.secondHand, tops.firstHand));
    Signal moved = delay("moved", responses.field("moves"));
    Signal oldEdge = delay("old_edge", delay("swapped_edge", edge));
    Signal bit = bits.responses.field("referenced");

    Wire op = orders.field("op");
    Wire at = orders.field("position");
    op.set(ListOp.TEST.ordinal());
    at.set(edge);
    when(takesUse, () -> order(op, ListOp.USE, at, position));
    when(sweeps, () -> order(op, ListOp.SWEEP, at, hand));
    state.in(
        State.COPY_BIT,
        () ->
            when(bit, () -> order(op, ListOp.USE, at, held))
                .otherwise(() -> order(op, ListOp.CLEAR, at, held)));
    state.in(State.CLEAR_BIT, () -> order(op, ListOp.CLEAR, at, oldEdge));
    state.in(State.AIM, () -> at.set(hand));
    orders
        .valid()
        .set(
            anyOf(
                takesUse,
                sweeps,
                swaps,
                state.is(State.COPY_BIT).and(moved),
                state.is(State.CLEAR_BIT),
                state.is(State.AIM)));
    orders.field("last").set(tops.secondSize.low(at.width()).sub(1));
    bits.responses.ready().set(true);
    assertThat("hand_is_ready", orders.valid().implies(orders.ready()));

    when(takesUse.and(position.eq(hand)), () -> referenced.next(full));
    state.in(State.LOAD, () -> referenced.next(full.and(bit)));
    state.in(State.POINT, () -> referenced.next(false));
  }

  private static void order(Wire op, ListOp wanted, Wire at, Signal where) {
    op.set(wanted.ordinal());
    at.set(where);
  }

  private void beginGhostHit() {
    reviving.next(true);
    dropping.next(true);
    fromB2.next(position.zeroExtend(ghosts.secondSize.width()).lt(ghosts.secondSize));
    state.go(State.ADAPT);
  }

  private void beginRemoval() {
    removing.next(true);
    dropping.next(false);
    referenced.next(false);
    fromT2.next(position.zeroExtend(tops.secondSize.width()).lt(tops.secondSize));
    state.go(State.OFFER);
  }

  private void afterSwap() {
    held.next(responses.field("move_to"));
    when(
        referenced.not(),
        () -> {
          underWay.next(false);
          reviving.next(false);
          removing.next(false);
        });
    state.go(State.COPY_BIT);
  }

  @Override
  public PartComponent newUnit(Part part) {
    return part == Part.HAND ? new ListHand(shape.entries()) : new SwapLists(shape.entries());
  }

  @Override
  public CoreClaims claims() {
    return new CompactCarClaims(this);
  }
}
