package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.FixedCore;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.ClockQueues;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.unit.Vacancies;

/** CAR with linked lists. A plain miss takes three cycles: LOOK, MOVE and PLACE. */
public final class CarCore extends FixedCore {
  enum State {
    /** Takes requests, or tests the entry under the hand. */
    LOOK,
    /** That entry goes to the tail of a queue, and a ghost is unlinked. */
    MOVE,
    /** The ghost is linked in, and the next entry read. */
    PLACE,
    ADAPT,
    CHOOSE,
    /** A removed entry leaves its queue. */
    UNLINK,
    /** Reads under the hand again, after something that may have chosen the other. */
    AIM
  }

  final StateMachine<State> state = stateMachine("state", State.class, State.LOOK);
  final ClockQueues tops;
  final LinkedLists ghosts;
  final Vacancies freeGhosts;
  final AdaptiveTarget target;
  final Reg t1;
  final Reg fromT2 = reg("from_t2", 1, 0);

  /** |T1| + |B1| is at its limit. */
  final Reg l1Full = reg("l1_full", 1, 0);

  /** The newcomer's ghost, from the cycle after it was taken. */
  final Reg revives = reg("revives", 1);

  final Reg revived;

  /** In MOVE: the newcomer has its position, and not just an entry a second chance. */
  final Signal admitted = delay("admitted", admits, 0);

  private final Signal pops = delay("pops", full);

  public CarCore(EngineSpec spec) {
    super(spec, "CAR: two clocks of entries and two LRU lists of ghosts, all linked.");
    int entries = shape.entries();
    tops = instance("tops", new ClockQueues(entries, shape.removes()));
    ghosts = instance("ghosts", new LinkedLists(entries, 2, Storage.GHOSTS));
    freeGhosts = new Vacancies(this, "free_ghosts", entries, shape.removes());
    target = instance("target", new AdaptiveTarget(entries, AdaptiveTarget.Step.DIVIDE));
    t1 = reg("t1_size", addressBits(entries + 1L), 0);
    revived = reg("revived", shape.positionBits());
    when(
        requests.ready(),
        () -> {
          revives.next(requests.field("ghost"));
          revived.next(position);
        });

    Signal looks = state.is(State.LOOK);
    answer(looks, looks.andNot(tops.referenced), tops.head);
    Signal spares = wire("spares", looks.and(admitting).and(full).and(tops.referenced));
    driveTops();
    driveGhosts();
    adapt();

    Signal steady = pops.andNot(fromT2).and(l1Full);
    Signal adapts = delay("adapts", admitted.and(revives), 0);
    Signal resized = delay("resized", admitted.andNot(steady), 0);
    when(admits.or(spares), () -> state.go(State.MOVE));
    when(takesRemoval, () -> state.go(State.UNLINK));
    state.in(State.MOVE, () -> state.go(State.PLACE));
    state.in(
        State.PLACE,
        () ->
            when(adapts, () -> state.go(State.ADAPT))
                .elseWhen(resized, () -> state.go(State.AIM))
                .otherwise(() -> state.go(State.LOOK)));
    state.in(State.ADAPT, () -> state.go(State.CHOOSE));
    state.in(State.CHOOSE, () -> when(target.busy.not(), () -> state.go(State.AIM)));
    state.in(State.UNLINK, () -> when(responses.ready(), () -> state.go(State.AIM)));
    state.in(State.AIM, () -> state.go(State.LOOK));
    assertThat(
        "lists_are_in_bounds",
        looks.implies(ListSizes.ghostsFit(entries, t1, ghosts.sizes.get(0), ghosts.sizes.get(1))));
  }

  private void driveTops() {
    Signal moving = wire("moving", state.is(State.MOVE));
    Signal entersT2 = wire("enters_t2", revives.or(admitted.not()));
    tops.position.set(moving.mux(delay("placed", responses.field("position")), position));
    tops.touch.set(takesUse);
    tops.locate.set(takesRemoval);
    tops.fromSecond.set(fromT2);
    tops.pop.set(moving.and(pops));
    tops.push.set(moving);
    tops.toSecond.set(entersT2);

    Signal shrinks = wire("t1_shrinks", tops.pop.andNot(fromT2).or(tops.unlinksFromFirst));
    Signal grows = wire("t1_grows", moving.andNot(entersT2));
    when(shrinks.ne(grows), () -> t1.next(grows.mux(t1.add(1), t1.sub(1))));

    // A spared entry leaves T1 one shorter, which the choice has to know a cycle early.
    when(moving.andNot(admitted), () -> fromT2.next(t1.le(target.p).or(t1.le(1))))
        .otherwise(() -> fromT2.next(t1.lt(target.p).or(t1.eq(0))));
  }

  /** The victim takes the position of the ghost that goes, if one does. */
  private void driveGhosts() {
    Signal isGhost = wire("is_ghost", waiting.mux(revives, requests.field("ghost")));
    l1Full.next(t1.add(ghosts.sizes.get(0)).eq(shape.entries()));
    // With T1 full, the oldest ghost of B1 would be the victim itself.
    Signal needsRoom = t1.ne(shape.entries()).and(l1Full.or(full.andNot(freeGhosts.any)));
    Signal keeps = wire("keeps", full.and(isGhost.or(t1.ne(shape.entries()))));
    Signal drops = wire("drops", isGhost.or(needsRoom).andNot(removing));
    Signal spare =
        l1Full.mux(ghosts.oldest.get(0), freeGhosts.any.mux(freeGhosts.next, ghosts.oldest.get(1)));
    Signal item = wire("ghost_item", isGhost.mux(waiting.mux(revived, position), spare));
    responses.field("ghost_keeps").set(keeps);
    responses.field("ghost_drops").set(drops);
    responses.field("ghost_position").set(item.gate(removing.not()));

    Signal kept = delay("kept", admits.and(keeps), 0);
    Signal dropped = delay("dropped", admits.and(drops), 0);
    ghosts.pick.set(state.is(State.LOOK));
    ghosts.item.set(item);
    ghosts.commit.set(kept.or(dropped));
    ghosts.listed.set(dropped);
    ghosts.relinks.set(kept);
    ghosts.toSecond.set(fromT2);
    freeGhosts.drive(kept.andNot(dropped), dropped.andNot(kept), ghosts.pickedItem);
  }

  /** CAR adapts to the sizes that count both the victim and the ghost that was hit. */
  private void adapt() {
    Reg inB2 = reg("in_b2", 1);
    when(admitted, () -> inB2.next(ghosts.fromSecond));
    target.adapt.set(state.is(State.ADAPT));
    target.inB2.set(inB2);
    target.b1Size.set(withVictim("b1_size", ghosts.sizes.get(0), pops.andNot(fromT2)));
    target.b2Size.set(withVictim("b2_size", ghosts.sizes.get(1), pops.and(fromT2)));
  }

  // A list that is full already has all the ghosts, so stopping there leaves the step at one.
  private Signal withVictim(String name, Signal size, Signal gains) {
    Reg counted = reg(name, size.width());
    Signal added = gains.and(size.ne(shape.entries())).zeroExtend(size.width());
    when(admitted, () -> counted.next(size.add(added)));
    return counted;
  }

  @Override
  public CoreClaims claims() {
    return new CarClaims(this);
  }
}
