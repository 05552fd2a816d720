package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.Seam;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/**
 * Compact CAR's lemmas speak of the states in which it can answer, READY and OFFER. The induction
 * steps over the others.
 */
record CompactCarClaims(CompactCarCore core) implements CoreClaims {
  @Override
  public int worstStore() {
    int entries = core.shape.entries();
    return 5 * entries + addressBits(entries + 1L) + 16;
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
    var sizes =
        new ListSizes(
            entries,
            core.tops.firstSize,
            core.tops.secondSize,
            core.ghosts.firstSize,
            core.ghosts.secondSize);
    Signal ready = core.state.is(CompactCarCore.State.READY);
    Signal offers = core.state.is(CompactCarCore.State.OFFER);
    Signal rests = ready.or(offers);
    Signal inBounds = sizes.areInBounds(core.shape.removes());

    claims.contract(
        "lists_match_the_directory",
        inBounds,
        core.tops.inUse().eq(seam.live()),
        core.ghosts.inUse().eq(seam.liveGhosts()),
        core.tops.handsAreInside(),
        core.ghosts.handsAreInside());
    ListHand bits = core.bits;
    Signal sweeping = core.state.is(CompactCarCore.State.SWEEP);
    claims.contract(
        "requests_keep_in_step",
        core.state.ordinal().le(CompactCarCore.State.CHOOSE.ordinal()),
        core.underWay.eq(seam.serving()),
        core.removing.eq(seam.serving().and(seam.removes())),
        core.reviving.eq(seam.serving().and(seam.revives())),
        rests.implies(offers.eq(core.underWay)),
        bits.holds(ListOp.SWEEP).eq(sweeping),
        bits.judging.implies(sweeping),
        sweeping.implies(bits.at.le(bits.last).and(bits.last.lt(entries))));
    claims.contract(
        "lists_are_chosen_soundly", rests.implies(choicesAreSound(seam, sizes, offers)));
    claims.policy("list_bounds", inBounds);
    core.target.ifPresent(
        target -> {
          claims.contract("target_rests", rests.implies(target.p.le(entries).andNot(target.busy)));
          sizes.claimTargetBounds(claims, target);
        });
    sizes.coverGhostHit(context);
  }

  private Signal choicesAreSound(Seam seam, ListSizes sizes, Signal offers) {
    int entries = core.shape.entries();
    CompactCarCore.Choices due = core.due;
    Signal upToDate =
        allOf(
            core.dropping.eq(due.dropping()),
            core.fromB2.eq(due.fromB2()),
            core.fromT2.eq(due.fromT2()));
    Signal dropsTheHit =
        allOf(
            core.dropping,
            core.held.eq(seam.position()),
            core.fromB2.eq(isBelow(core.held, sizes.b2())));
    Signal hasMadeRoom =
        sizes
            .ghosts()
            .lt(entries)
            .and(sizes.recent().lt(entries).or(core.reviving).or(sizes.t1().eq(entries)));
    Signal dropsAsDue = core.dropping.eq(due.dropping()).and(core.fromB2.eq(due.fromB2()));
    Signal admitsSoundly =
        allOf(
            seam.begun()
                .mux(
                    core.dropping.not().and(core.full).and(hasMadeRoom),
                    core.reviving.mux(dropsTheHit, dropsAsDue)),
            core.full.implies(core.fromT2.mux(sizes.t2(), sizes.t1()).any()));
    Signal removesSoundly =
        allOf(
            core.held.eq(seam.position()),
            core.fromT2.eq(isBelow(core.held, sizes.t2())),
            anyOf(core.dropping, core.referenced, seam.begun()).not());
    return allOf(
        core.full.eq(sizes.residents().eq(entries)),
        core.t1Full.eq(sizes.t1().eq(entries)),
        core.referenced.implies(core.full),
        core.dropping.implies(core.misaligned.eq(due.misaligned())),
        offers.mux(core.removing.mux(removesSoundly, admitsSoundly), upToDate));
  }

  private static Signal isBelow(Signal position, Signal size) {
    return position.zeroExtend(size.width()).lt(size);
  }
}
