package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.Seam;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.MoveLimit;
import org.clockhand.rtl.unit.Walk;

/** CAR's lemmas walk its linked lists while it looks. The induction steps over other cycles. */
record CarClaims(CarCore core) implements CoreClaims {
  @Override
  public int worstStore() {
    return 3 * core.mostSpared + 6 + core.target.divisionCycles();
  }

  @Override
  public int inductionDepth() {
    return addressBits(core.shape.entries() + 1L) + 12;
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    Seam seam = context.seam();
    int entries = core.shape.entries();
    Signal live = core.inUse(seam);
    Walk t1 = core.queues.walk(0);
    Walk t2 = core.queues.walk(1);
    var sizes =
        new ListSizes(
            entries,
            core.t1,
            countOnes(t2.met()),
            core.ghosts.sizes.get(0),
            core.ghosts.sizes.get(1));
    Signal looks = core.looks;
    Signal inBounds = sizes.areInBounds(core.shape.removes());

    claims.contract(
        "rests_in_look",
        core.agreesWith(seam),
        core.unlinksOnlyToRemove(),
        core.isWaiting()
            .implies(core.revives.eq(seam.revives()).and(core.revived.eq(seam.position()))),
        looks.implies(
            core.ghosts
                .isAtRest()
                .and(core.target.p.le(entries))
                .and(MoveLimit.isSound(core.limit, core.isWaiting()))
                .andNot(anyOf(core.admitted, core.unsure, core.ghosts.commit, core.target.busy))));
    Signal isAimed =
        core.queues.hasEntries.and(core.fromT2.eq(core.t1.lt(core.target.p).or(core.t1.none())));
    claims.contract(
        "sizes_add_up",
        looks.implies(
            allOf(
                inBounds,
                countOnes(t1.met()).resize(core.t1.width()).eq(core.t1),
                core.freeGhosts.leaves(seam.liveGhosts()),
                core.l1Full.eq(sizes.recent().eq(entries)),
                live.all().implies(isAimed.and(core.queues.isAimed())))));
    claims.contract("queues_are_whole", looks.implies(core.queuesHold(live)));
    claims.contract(
        "ghost_lists_are_whole",
        looks.implies(core.ghosts.walk(0).plus(core.ghosts.walk(1)).covers(seam.liveGhosts())));
    claims.policy("list_bounds", looks.implies(inBounds));
    sizes.claimTargetBounds(claims, core.target);
    sizes.coverGhostHit(context);
  }
}
