package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.QueueCore;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.unit.Vacancies;

/** CAR with linked lists. The queues are T1 and T2. */
public final class CarCore extends QueueCore {
  private static final String GHOSTS = "B1 and B2: the ghosts";
  private static final String TARGET = "The target p";

  final LinkedLists ghosts;
  final Vacancies freeGhosts;
  final AdaptiveTarget target;
  final Reg t1;
  final Reg fromT2 = reg("from_t2", 1, 0).comment("The hand is in T2, the second queue.");

  final Reg l1Full = reg("l1_full", 1, 0).comment("|T1| + |B1| is at its limit.");

  final Reg revives = reg("revives", 1).comment("The newcomer that was taken last is a ghost.");

  final Reg revived;

  final Signal unsure;

  public CarCore(EngineSpec spec) {
    super(spec, "CAR: two clocks of entries and two LRU lists of ghosts, all linked.");
    int entries = shape.entries();
    section(
        GHOSTS,
        "Each is a list in the order of eviction. The victim takes the position of the ghost that goes, if one does.");
    ghosts = instance("ghosts", new LinkedLists(entries, 2, Storage.GHOSTS));
    freeGhosts = new Vacancies(this, "free_ghosts", entries, shape.removes());
    section(
        TARGET, "CAR adapts to the sizes that count both the victim and the ghost that was hit.");
    target = instance("target", new AdaptiveTarget(entries, AdaptiveTarget.Step.DIVIDE));
    section(
        "T1 or T2",
        "The hand is in T1 while that has p entries or more. A ghost hit and a spared entry join T2.");
    t1 = reg("t1_size", addressBits(entries + 1L), 0).comment("|T1|.");
    revived = reg("revived", shape.positionBits()).comment("Its position among the ghosts.");
    when(
        requests.ready(),
        () -> {
          revives.next(requests.field(CoreRequest::ghost));
          revived.next(position);
        });

    Signal entersT2 = wire("enters_t2", revives.or(admitted.not()));
    chooseQueue(entersT2);
    driveGhosts();

    section(TARGET);
    Signal adapting = adapt();
    Signal steady = queues.pop.andNot(fromT2).and(l1Full);
    Signal resized =
        delay("resized", admitted.andNot(steady), 0)
            .comment("A newcomer may have changed the sizes.");
    note("The hand's last read may have been in the wrong queue.");
    unsure = wire("unsure", adapting.or(resized));
    steer(fromT2, entersT2, unsure);
    assertThat(
        "lists_are_in_bounds",
        looks.implies(ListSizes.ghostsFit(entries, t1, ghosts.sizes.get(0), ghosts.sizes.get(1))));
  }

  private void chooseQueue(Signal entersT2) {
    Signal shrinks = wire("t1_shrinks", queues.pop.andNot(fromT2).or(queues.unlinksFromFirst));
    Signal grows = wire("t1_grows", moving.andNot(entersT2));
    when(shrinks.ne(grows), () -> t1.next(grows.mux(t1.add(1), t1.sub(1))));

    note("A spared entry leaves T1 one shorter, which the choice has to know a cycle early.");
    when(moving.andNot(admitted), () -> fromT2.next(t1.le(target.p).or(t1.le(1))))
        .otherwise(() -> fromT2.next(t1.lt(target.p).or(t1.eq(0))));
  }

  private void driveGhosts() {
    section(GHOSTS);
    Signal isGhost = wire("is_ghost", waiting.mux(revives, requests.field(CoreRequest::ghost)));
    l1Full.next(t1.add(ghosts.sizes.get(0)).eq(shape.entries()));
    note("With T1 full, the oldest ghost of B1 would be the victim itself.");
    Signal needsRoom =
        wire("needs_room", t1.ne(shape.entries()).and(l1Full.or(full.andNot(freeGhosts.any))));
    Signal keeps = wire("keeps", full.and(isGhost.or(t1.ne(shape.entries()))));
    Signal drops = wire("drops", isGhost.or(needsRoom).andNot(removing));
    Signal spare =
        wire(
            "spare_item",
            l1Full.mux(
                ghosts.oldest.get(0), freeGhosts.any.mux(freeGhosts.next, ghosts.oldest.get(1))));
    Signal item = wire("ghost_item", isGhost.mux(waiting.mux(revived, position), spare));
    responses.field(CoreAnswer::ghostKeeps).set(keeps);
    responses.field(CoreAnswer::ghostDrops).set(drops);
    responses.field(CoreAnswer::ghostPosition).set(item.gate(removing.not()));

    Signal kept =
        delay("kept", admits.and(keeps), 0).comment("The last cycle's answer kept a ghost.");
    Signal dropped = delay("dropped", admits.and(drops), 0).comment("It dropped one.");
    ghosts.pick.set(looks);
    ghosts.item.set(item);
    ghosts.commit.set(kept.or(dropped));
    ghosts.listed.set(dropped);
    ghosts.relinks.set(kept);
    ghosts.toSecond.set(fromT2);
    freeGhosts.drive(kept.andNot(dropped), dropped.andNot(kept), ghosts.pickedItem);
  }

  /** Returns whether the choice of a queue has yet to see the new p. */
  private Signal adapt() {
    Reg inB2 = reg("in_b2", 1).comment("The ghost that was hit was in B2.");
    when(admitted, () -> inB2.next(ghosts.fromSecond));
    target.inB2.set(inB2);
    target.b1Size.set(withVictim("b1_size", ghosts.sizes.get(0), queues.pop.andNot(fromT2)));
    target.b2Size.set(withVictim("b2_size", ghosts.sizes.get(1), queues.pop.and(fromT2)));

    Signal counted =
        delay("counted", admitted.and(revives), 0)
            .comment("The sizes for a ghost hit have just been taken.");
    Signal adapts = delay("adapts", counted, 0).comment("They are steady, so p moves.");
    Reg choosing = reg("choosing", 1, 0).comment("The choice of a queue has yet to see the new p.");
    choosing.next(adapts.or(target.busy));
    target.adapt.set(adapts);
    return anyOf(counted, adapts, choosing);
  }

  // A list that is full already has all the ghosts, so stopping there leaves the step at one.
  private Signal withVictim(String name, Signal size, Signal gains) {
    Reg counted = reg(name, size.width()).comment("The size of a list at the last admission.");
    Signal added = gains.and(size.ne(shape.entries())).zeroExtend(size.width());
    when(admitted, () -> counted.next(size.add(added)));
    return counted;
  }

  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(new CarClaims(this));
  }
}
