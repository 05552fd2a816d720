package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** CAR's lemmas walk its linked lists in the state LOOK. The induction steps over the others. */
record CarClaims(int entries) implements ReplacerClaims {
  private static final int STATES = 6;

  @Override
  public int worstStore() {
    return 3 * entries + addressBits(entries + 1L) + 13;
  }

  @Override
  public int inductionDepth() {
    return addressBits(entries + 1L) + 12;
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    Probe policy = context.policy();
    IndexState index = context.index();
    Probe tops = policy.instance("tops");
    Probe ghosts = policy.instance("ghosts");
    Probe target = policy.instance("target");
    Signal full = tops.reg("filled");
    Signal t1 = tops.reg("size1");
    var sizes =
        new ListSizes(
            entries,
            t1,
            constant(entries, t1.width()).sub(t1).gate(full),
            ghosts.reg("size1"),
            ghosts.reg("size2"));
    Signal looks = policy.wire("ready");

    claims.contract(
        "rests_in_look",
        looks.implies(
            anyOf(
                    List.of(
                        index.probe.wire("store_under_way"),
                        policy.reg("granted"),
                        ghosts.reg("linking"),
                        target.wire("busy"),
                        target.reg("target").gt(entries)))
                .not()));
    claims.contract("state_is_legal", policy.reg("state").lt(STATES));
    claims.contract(
        "sizes_add_up",
        looks.implies(
            allOf(
                List.of(
                    sizes.areInBounds(),
                    full.eq(sizes.residents().eq(entries)),
                    index.liveSlots().eq(sizes.first(sizes.residents())),
                    index.liveGhosts().eq(sizes.first(sizes.ghosts())),
                    full.implies(policy.reg("l1_full").eq(sizes.recent().eq(entries))),
                    full.implies(policy.reg("all_full").eq(sizes.ghosts().eq(entries))),
                    full.implies(policy.reg("from_t2").mux(sizes.t2(), sizes.t1()).any())))));
    Walk firstQueue =
        Walk.between(tops.reg("head1"), tops.reg("tail1"), sizes.t1(), tops.ram("links"));
    Walk secondQueue =
        Walk.between(tops.reg("head2"), tops.reg("tail2"), sizes.t2(), tops.ram("links"));
    claims.contract(
        "queues_are_whole", looks.implies(firstQueue.plus(secondQueue).covers(index.liveSlots())));
    claims.contract(
        "ghost_lists_are_whole",
        looks.implies(
            Walk.ofLinkedList(ghosts, 1)
                .plus(Walk.ofLinkedList(ghosts, 2))
                .covers(index.liveGhosts())));

    claims.policy("list_bounds", looks.implies(sizes.areInBounds()));
    sizes.claimTargetBounds(claims, target);
    context.coverGhostHit();
  }
}
