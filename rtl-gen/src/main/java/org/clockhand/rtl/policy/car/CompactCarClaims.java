package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.Seam;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.MoveLimit;

/**
 * Compact CAR's lemmas speak of the states in which it can answer, OFFER and READY with its bits
 * loaded. The induction steps over the others.
 */
record CompactCarClaims(CompactCarCore core) implements CoreClaims {
  @Override
  public int worstStore() {
    // Beside the moves: a ghost hit, an answer that only drops it, a sweep, and the last answer.
    int division = core.target.map(AdaptiveTarget::divisionCycles).orElse(0);
    return 3 * MoveLimit.mostSpared(core.spec) + 12 + division;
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
    Signal rests = ready.andNot(core.bits.loading).or(offers);
    Signal inBounds = sizes.areInBounds(core.shape.removes());

    claims.contract(
        "lists_match_the_directory",
        inBounds,
        core.tops.inUse().eq(seam.live()),
        core.ghosts.inUse().eq(seam.liveGhosts()),
        core.tops.handsAreInside(),
        core.ghosts.handsAreInside(),
        core.tops.edgesFollowTheSizes(),
        core.ghosts.edgesFollowTheSizes());
    ListHand bits = core.bits.unit;
    Signal sweeping = core.state.is(CompactCarCore.State.SWEEP);
    claims.contract(
        "requests_keep_in_step",
        core.state.ordinal().le(CompactCarCore.State.CHOOSE.ordinal()),
        core.underWay.eq(seam.serving()),
        core.removing.eq(seam.serving().and(seam.removes())),
        core.reviving.eq(seam.serving().and(seam.revives())),
        rests.implies(offers.eq(core.underWay).and(MoveLimit.isSound(core.limit, core.underWay))),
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
    ListChoices choices = core.choices;
    ListChoices.Due due = choices.due;
    Signal upToDate =
        allOf(
            choices.dropping.eq(due.dropping()),
            choices.fromB2.eq(due.fromB2()),
            choices.fromT2.eq(due.fromT2()));
    Signal dropsTheHit =
        allOf(
            choices.dropping,
            core.held.eq(seam.position()),
            choices.fromB2.eq(core.ghosts.isInSecond(core.held)));
    Signal hasMadeRoom =
        sizes
            .ghosts()
            .lt(entries)
            .and(sizes.recent().lt(entries).or(core.reviving).or(sizes.t1().eq(entries)));
    Signal dropsAsDue = choices.dropping.eq(due.dropping()).and(choices.fromB2.eq(due.fromB2()));
    Signal admitsSoundly =
        allOf(
            seam.begun()
                .mux(
                    choices.dropping.not().and(choices.full).and(hasMadeRoom),
                    core.reviving.mux(dropsTheHit, dropsAsDue)),
            choices.full.implies(choices.fromT2.mux(sizes.t2(), sizes.t1()).any()));
    Signal removesSoundly =
        allOf(
            core.held.eq(seam.position()),
            choices.fromT2.eq(core.tops.isInSecond(core.held)),
            anyOf(choices.dropping, seam.begun()).not());
    return allOf(
        choices.full.eq(sizes.residents().eq(entries)),
        choices.t1Full.eq(sizes.t1().eq(entries)),
        choices.ghostsApart.eq(choices.full.and(sizes.ghosts().ne(entries))),
        offers.mux(core.removing.mux(removesSoundly, admitsSoundly), upToDate));
  }
}
