package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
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
  /**
   * A promotion takes two cycles, and so does a word that a hand enters. Without a limit, a store
   * promotes a sixth of the cold entries at most, as each promotion also raises their target.
   */
  @Override
  public int worstStore() {
    int entries = core.shape.entries();
    if (core.constants.maxMoves().isEmpty()) {
      return entries / 8 + 4 * Sizes.ceilDiv(entries, Sizes.WORD) + 16;
    }
    int moves = Math.min(core.constants.maxMoves().getAsInt(), 2 * entries);
    return 2 * moves + 2 * Sizes.ceilDiv(moves, Sizes.WORD) + 10;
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
    ColdHand coldHand = ring.cold;
    Signal placed = oneHot(hand.placed, shape.entries());
    Signal written = core.everUsed().andNot(placed.gate(hand.filling));
    // A victim is made cold while its answer waits, and counted once that is taken.
    Signal hot = ring.views.hot(written).or(placed.gate(hand.evicting.and(hand.placedWasHot)));

    Signal surplus = hand.target.surplus;
    Signal height = hand.target.height.resize(surplus.width());
    Signal cold = countOnes(written.andNot(hot)).resize(surplus.width());
    Signal countIsRight =
        written.all().implies(cold.eq(height.add(shape.fewestCold()).add(surplus)));
    Signal firstPositions = ones(shape.entries()).shiftRight(shape.fewestCold());
    claims.contract(
        "hands_see_one_ring",
        ring.views.agreeOn(written),
        ring.hotCursor.isInOneWord(),
        anyOf(coldHand.word, coldHand.trueNextWord, coldHand.nextWord).none());
    Signal placedIsHot = hot.and(placed).any();
    claims.contract(
        "stops_keep_their_colour",
        anyOf(coldHand.claimed, hand.worksAhead, hand.seeking, hand.judging).implies(written.all()),
        coldHand.claimed.implies(
            coldHand
                .claim
                .lt(shape.entries())
                .andNot(coldHand.entered.or(hand.evicting))
                .and(coldHand.isForced.or(hot.bit(coldHand.claim).not()))),
        hand.judging.and(coldHand.claimed).implies(coldHand.claim.ne(hand.placed)),
        hand.promoting.implies(coldHand.claimed.not()),
        anyOf(hand.judging, hand.promoting, hand.evicting)
            .implies(placed.any().and(placedIsHot.eq(hand.evicting.and(hand.placedWasHot)))));
    claims.contract(
        "counters_are_right",
        countIsRight,
        height.le(shape.mostCold() - shape.fewestCold()),
        written.all().or(surplus.or(height).none().and(hot.eq(written.and(firstPositions)))));
    claims.contract(
        "hand_keeps_in_step",
        core.agreesWith(context.seam()),
        hand.seeking.eq(core.isSeeking()),
        core.expects(hand.filling, hand.judging),
        hand.judging.eq(context.seam().evicted()),
        countOnes(concat(hand.filling, hand.judging, hand.seeking)).le(1),
        hand.promoting
            .or(hand.evicting)
            .implies(hand.seeking.andNot(hand.promoting.and(hand.evicting))));
    claims.policy("hot_count", countIsRight);
    context.coverGhostHit(TRUE);
  }
}
