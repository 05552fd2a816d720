package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.List;
import java.util.function.Function;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/**
 * The one lemma of a policy that keeps no ghosts. Only Z3 needs it.
 *
 * @param counter the register that names the next unused slot
 * @param isInOrder what holds of the policy's own state
 */
record SimpleClaims(
    int worstStore, int inductionDepth, String counter, Function<Context, Signal> isInOrder)
    implements ReplacerClaims {
  static SimpleClaims fifo(int entries) {
    return new SimpleClaims(2, 0, "hand", context -> context.policy().reg("hand").lt(entries));
  }

  static SimpleClaims clock(int entries) {
    return new SimpleClaims(
        Sizes.ceilDiv(entries, Sizes.WORD) + 2,
        0,
        "spare_slot",
        context -> {
          Probe hand = context.policy().instance("hand");
          return OneWordRing.isRest(hand.reg("hand_ahead"), entries).andNot(hand.reg("hand_word"));
        });
  }

  static SimpleClaims lru() {
    return new SimpleClaims(2, 4, "spare_slot", SimpleClaims::listIsWhole);
  }

  /** A slot that is being linked in is counted already. The induction steps over its unlinking. */
  private static Signal listIsWhole(Context context) {
    Probe order = context.policy().instance("order");
    Signal live = context.index().liveSlots();
    Signal linking = order.reg("linking");
    Signal picked = order.reg("picked");
    Signal size = order.reg("size1");
    Signal linked = live.andNot(oneHot(picked, live.width()).gate(linking));
    Signal isWhole =
        allOf(
            List.of(
                order.reg("oldest1").lt(live.width()),
                size.eq(countOnes(live).resize(size.width())),
                Walk.ofLinkedList(order, 1, linking.mux(size.sub(1), size)).covers(linked),
                linking.implies(linked.ne(live).and(order.reg("into_empty").eq(size.eq(1))))));
    return context.policy().wire("ready").implies(isWhole);
  }

  @Override
  public ReplacerClaims forInvariantSearch() {
    return () -> worstStore;
  }

  @Override
  public void claim(Context context) {
    IndexState index = context.index();
    Signal fillsInOrder = OneWordRing.fillsInOrder(index.liveSlots(), context.policy(), counter);
    context
        .claims()
        .contract(
            "slots_are_in_order",
            index.probe.reg("replacing").or(fillsInOrder),
            isInOrder.apply(context));
  }
}
