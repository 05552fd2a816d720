package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Signal;

/** Compact CAR's lemmas speak of its state LOOK. The induction steps over the others. */
record CompactCarClaims(int entries) implements ReplacerClaims {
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
    var sizes =
        new ListSizes(
            entries,
            tops.reg("size1"),
            tops.reg("size2"),
            ghosts.reg("size1"),
            ghosts.reg("size2"));
    Signal looks = policy.wire("ready");
    Signal count = sizes.residents();

    claims.contract("rests_in_look", looks.implies(isAtRest(policy, index)));
    claims.contract(
        "sizes_add_up",
        looks.implies(
            allOf(
                List.of(
                    sizes.areInBounds(),
                    index.liveSlots().eq(sizes.first(count)),
                    policy.reg("full").eq(count.eq(entries)),
                    policy
                        .reg("full")
                        .or(
                            sizes
                                .t2()
                                .none()
                                .and(tops.reg("spare_item").resize(count.width()).eq(count))),
                    countOnes(index.liveGhosts()).resize(count.width()).eq(sizes.ghosts()),
                    spareGhostIsFree(ghosts.reg("spare_item"), sizes, index.liveGhosts())))));
    claims.contract("slot_lists_are_whole", looks.implies(isWhole(tops, index.liveSlots())));
    claims.contract("ghost_lists_are_whole", looks.implies(isWhole(ghosts, index.liveGhosts())));
    claims.contract("lists_are_chosen_soundly", looks.implies(choicesAreSound(context, sizes)));

    claims.policy("list_bounds", sizes.areInBounds());
    if (!context.spec().policy().options().has("q")) {
      Probe target = policy.instance("target");
      claims.contract(
          "target_rests_in_look",
          looks.implies(target.reg("target").le(entries).andNot(target.wire("busy"))));
      sizes.claimTargetBounds(claims, target);
    }
    context.coverGhostHit();
  }

  private static Signal isAtRest(Probe policy, IndexState index) {
    Signal underWay = policy.reg("under_way");
    return allOf(
        List.of(
            index.probe.wire("store_under_way").not(),
            policy.reg("granted").not(),
            policy.instance("tops").reg("appending").not(),
            policy.instance("ghosts").reg("appending").not(),
            underWay.implies(index.claimed.and(policy.reg("full")).andNot(policy.reg("touching"))),
            policy.reg("reviving").eq(underWay.and(policy.wire("request_is_ghost")))));
  }

  /** Numbers are first handed out in order. After that, at most one is ever unused. */
  private Signal spareGhostIsFree(Signal spare, ListSizes sizes, Signal live) {
    Signal isFree = spare.lt(entries).andNot(live.bit(spare));
    return sizes
        .ghosts()
        .eq(entries)
        .or(isFree.and(sizes.ghosts().eq(entries - 1).or(live.eq(sizes.first(spare)))));
  }

  /** The lists hold each live item once, the items know their places, and the hands are inside. */
  private Signal isWhole(Probe lists, Signal live) {
    Ram order = lists.ram("order");
    Ram places = lists.ram("places");
    List<Signal> holds = new ArrayList<>();
    Signal listed = zeros(entries);
    for (int address = 0; address < entries; address++) {
      Signal inSecond = lists.reg("size2").gt(address);
      Signal inUse = inSecond.or(lists.reg("size1").ge(entries - address));
      Signal item = order.word(address);
      Signal place = concat(inSecond, constant(address, order.width())).low(places.width());
      holds.add(inUse.implies(item.lt(entries).and(places.word(item).eq(place))));
      listed = listed.or(oneHot(item, entries).gate(inUse));
    }
    holds.add(listed.eq(live));
    for (int list = 1; list <= 2; list++) {
      Signal hand = lists.reg("hand" + list);
      Signal size = lists.reg("size" + list);
      holds.add(hand.none().or(hand.resize(size.width()).lt(size)));
    }
    Signal underHand = order.data().eq(order.word(lists.wire("hand_address")));
    holds.add(lists.wire("remove").implies(lists.wire("from_size").any().and(underHand)));
    return allOf(holds);
  }

  private Signal choicesAreSound(Context context, ListSizes sizes) {
    Probe policy = context.policy();
    Signal drops = policy.reg("dropping");
    Signal fromB2 = policy.reg("from_b2");
    Signal dueB1 = policy.wire("drops_from_b1");
    Signal upToDate =
        allOf(
            List.of(
                drops.eq(dueB1.or(policy.wire("drops_from_b2"))),
                fromB2.ne(dueB1),
                policy.reg("from_t2").eq(policy.wire("t1_is_short"))));
    Signal makesRoom =
        allOf(
            List.of(
                sizes.recent().lt(entries).or(drops.andNot(fromB2)).or(sizes.t1().eq(entries)),
                sizes.ghosts().lt(entries).or(drops),
                drops.and(fromB2).implies(sizes.ghosts().eq(entries))));
    Ram places = policy.instance("ghosts").ram("places");
    Signal place = places.word(policy.wire("slot_or_ghost"));
    Signal hasLocated = drops.and(places.data().eq(place)).and(fromB2.eq(place.high(1)));
    Signal readUnderHand =
        policy.instance("bits").reg("last_read").eq(policy.instance("tops").wire("hand_address"));
    Signal areSound =
        policy.reg("under_way").mux(policy.reg("reviving").mux(hasLocated, makesRoom), upToDate);
    return policy.reg("full").mux(areSound.and(readUnderHand), drops.not());
  }
}
