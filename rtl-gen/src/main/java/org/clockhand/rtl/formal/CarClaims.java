package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Signal;

/** CAR's lemmas walk its linked lists in the state LOOK. The induction steps over the others. */
record CarClaims(int entries) implements ReplacerClaims {
  private static final int STATES = 6;

  /** Whether a walk met no item twice and ended at the list's end, and the items that it met. */
  private record Walk(Signal isSound, Signal met) {
    Signal sharesOut(Walk other, Signal live) {
      return isSound
          .and(other.isSound)
          .and(met.and(other.met).none())
          .and(met.or(other.met).eq(live));
    }
  }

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
    Walk firstQueue = walk(tops.reg("head1"), tops.reg("tail1"), sizes.t1(), tops.ram("links"));
    Walk secondQueue = walk(tops.reg("head2"), tops.reg("tail2"), sizes.t2(), tops.ram("links"));
    claims.contract(
        "queues_are_whole", looks.implies(firstQueue.sharesOut(secondQueue, index.liveSlots())));
    claims.contract(
        "ghost_lists_are_whole",
        looks.implies(ghostList(ghosts, 1).sharesOut(ghostList(ghosts, 2), index.liveGhosts())));

    claims.policy("list_bounds", looks.implies(sizes.areInBounds()));
    sizes.claimTargetBounds(claims, target);
    context.coverGhostHit();
  }

  private Walk walk(Signal head, Signal tail, Signal size, Ram links) {
    List<Signal> holds = new ArrayList<>();
    Signal met = zeros(entries);
    Signal item = head;
    for (int step = 0; step < entries; step++) {
      holds.add(size.gt(step).implies(item.lt(entries).andNot(met.bit(item))));
      holds.add(size.eq(step + 1).implies(item.eq(tail)));
      met = met.or(oneHot(item, entries).gate(size.gt(step)));
      item = links.word(item);
    }
    return new Walk(allOf(holds), met);
  }

  /** Its items also know their list, and the links back mirror the links forward. */
  private Walk ghostList(Probe lists, int list) {
    Signal newest = lists.reg("newest" + list);
    Ram newer = lists.ram("newer");
    Ram older = lists.ram("older");
    Walk walk = walk(lists.reg("oldest" + list), newest, lists.reg("size" + list), newer);
    List<Signal> holds = new ArrayList<>(List.of(walk.isSound));
    for (int item = 0; item < entries; item++) {
      Signal linksBack =
          newest.eq(item).or(older.word(newer.word(item)).low(newer.width()).eq(item));
      holds.add(walk.met.bit(item).implies(linksBack.and(older.word(item).high(1).eq(list - 1))));
    }
    return new Walk(allOf(holds), walk.met);
  }
}
