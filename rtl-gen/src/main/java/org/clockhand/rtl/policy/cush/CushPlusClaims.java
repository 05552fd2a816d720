package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.List;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** The lemmas of {@code cush-plus}, for a ring of one word. */
record CushPlusClaims(CushPlusCore core) implements CoreClaims {
  @Override
  public int worstStore() {
    int entries = core.shape.entries();
    return entries / 8 + 2 * Sizes.ceilDiv(entries, Sizes.WORD) + 15;
  }

  @Override
  public int inductionDepth() {
    return worstStore();
  }

  @Override
  public List<Signal> keyDependent() {
    return List.of(core.ghosts.hit);
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    CushPlusShape shape = core.constants;
    CushPlusHand hand = core.hand;
    EvictingHands ring = hand.ring;
    Signal filled = oneHot(hand.placed, shape.entries()).gate(hand.filling);
    Signal written = core.everUsed().andNot(filled);
    Signal hot = ring.views.hot(written);

    Signal surplus = hand.target.surplus;
    Signal height = hand.target.height.resize(surplus.width());
    Signal cold = countOnes(written.andNot(hot)).resize(surplus.width());
    Signal countIsRight =
        written.all().implies(cold.eq(height.add(shape.fewestCold()).add(surplus)));
    Signal firstPositions = ones(shape.entries()).shiftRight(shape.fewestCold());
    claims.contract(
        "hands_see_one_ring",
        ring.views.agreeOn(written),
        
        ring.hotCursor.isInOneWord());
    claims.contract(
        "counters_are_right",
        countIsRight,
        height.le(shape.mostCold() - shape.fewestCold()),
        written.all().or(surplus.or(height).none().and(hot.eq(written.and(firstPositions)))));
    claims.contract(
        "hand_keeps_in_step",
        core.agreesWith(context.seam()),
        hand.seeking.eq(core.isSeeking()),
        core.followUp().valid().eq(core.followUp().ready()));
    claims.policy("hot_count", countIsRight);
    context.coverGhostHit(TRUE);
  }
}
