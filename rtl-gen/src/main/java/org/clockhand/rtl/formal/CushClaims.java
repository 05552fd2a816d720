package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/**
 * CUSH's lemmas, for a ring of one word.
 *
 * @param clearing the words of a ghost table
 */
record CushClaims(int entries, int clearing) implements ReplacerClaims {
  /** The code of the replacer's last state. */
  private static final int BALANCE = 4;

  @Override
  public int worstStore() {
    return 12 * Sizes.ceilDiv(entries, Sizes.WORD) + 24;
  }

  @Override
  public int inductionDepth() {
    return worstStore();
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    Probe policy = context.policy();
    Probe hands = policy.instance("hands");
    Probe target = policy.instance("target");
    IndexState index = context.index();
    var ring = new OneWordRing(hands, index.liveSlots());
    Signal rests = policy.wire("ready");
    // The register takes in what the hands did a cycle later.
    Signal counted = target.reg("hot_count").add(hands.wire("promoted")).sub(hands.wire("demoted"));
    Signal countIsRight = countOnes(ring.hot()).resize(counted.width()).eq(counted);

    claims.contract(
        "hands_see_one_ring",
        ring.handsAgree(),
        ring.isRest("cold_hand_ahead"),
        ring.isRest("group_ahead"),
        hands.reg("group").none(),
        hands.reg("mid_lap").implies(rests.and(index.claimed).and(isOnLastLeg(ring))));
    claims.contract("counters_are_right", countIsRight, target.reg("target").lt(entries));
    claims.contract(
        "rests_when_ready",
        rests.implies(index.probe.wire("store_under_way").or(policy.reg("reviving")).not()),
        rests.implies(ring.fillsInOrder(policy)),
        rests.and(policy.wire("promoted")).implies(policy.reg("full")));
    // Without this, the induction could start in a round of the hot hand that never ends.
    Signal balancing = hands.wire("hot_moving");
    claims.contract(
        "hot_hand_can_pay",
        policy.reg("state").le(BALANCE),
        balancing.eq(policy.reg("state").eq(BALANCE)),
        balancing.implies(ring.live().all().and(hands.reg("debt").le(counted))));
    Probe flags = policy.instance("flags");
    claims.contract(
        "flags_clear_in_time",
        1,
        flags
            .reg("wiping")
            .implies(context.ports().isClearing(flags.reg("table0_epoch"), clearing)));
    claims.policy("hot_count", countIsRight);
    context.coverGhostHit();
  }

  /** The cold hand has wrapped, and left only hot entries behind it. */
  private Signal isOnLastLeg(OneWordRing ring) {
    Probe hands = ring.hands();
    return allOf(
        List.of(
            hands.reg("lap_word").none(),
            hands.reg("cold_hand_ahead").bit(0),
            ring.isRest("lap_ahead"),
            hands.reg("lap_ahead").low(entries).andNot(ring.hot()).none()));
  }
}
