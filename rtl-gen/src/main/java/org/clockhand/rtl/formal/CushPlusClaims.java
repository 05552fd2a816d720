package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** The lemmas of {@code cush-plus}, for a ring of one word. */
record CushPlusClaims(int entries) implements ReplacerClaims {
  @Override
  public int worstStore() {
    return entries / 8 + 2 * Sizes.ceilDiv(entries, Sizes.WORD) + 15;
  }

  @Override
  public int inductionDepth() {
    return worstStore();
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    Probe policy = context.policy();
    IndexState index = context.index();
    EngineSpec spec = context.spec();
    CushPlusShape shape = CushPlusShape.of(spec.policy().options(), entries, spec.seed());
    var ring = new OneWordRing(policy.instance("hands"), index.liveSlots());
    Signal surplus = policy.instance("target").reg("surplus");
    Signal height = policy.instance("target").reg("height").resize(surplus.width());
    Signal cold = countOnes(ring.live().andNot(ring.hot())).resize(surplus.width());
    Signal full = ring.live().all();
    Signal countIsRight = full.implies(cold.eq(height.add(shape.fewestCold()).add(surplus)));
    Signal firstSlots = ones(entries).shiftRight(shape.fewestCold());

    claims.contract(
        "hands_see_one_ring",
        ring.handsAgree(),
        ring.isRest("cold_hand_ahead"),
        ring.isRest("hot_hand_ahead"));
    claims.contract(
        "counters_are_right",
        countIsRight,
        height.le(shape.mostCold() - shape.fewestCold()),
        full.or(surplus.or(height).none().and(ring.hot().eq(ring.live().and(firstSlots)))));
    claims.contract(
        "rests_when_ready",
        policy.reg("storing").eq(index.probe.reg("replacing")),
        policy.reg("promoting").implies(policy.reg("heating")),
        policy.reg("heating").implies(full.andNot(policy.reg("storing"))),
        policy.wire("ready").implies(ring.fillsInOrder(policy)));
    claims.policy("hot_count", countIsRight);
    context.coverGhostHit();
  }
}
