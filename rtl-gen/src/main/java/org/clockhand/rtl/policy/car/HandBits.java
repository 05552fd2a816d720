package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;

/**
 * Keeps Compact CAR's reference bits in step with its swaps, and a copy of the bit under each hand,
 * so that no answer waits for a read. The hand unit takes one order in a cycle:
 *
 * <ol>
 *   <li>With the swap, the bit at the edge is read and cleared.
 *   <li>The bit under the hand that has moved is read.
 *   <li>The edge's bit follows its entry into the hole. Most often both bits are clear, and the
 *       cycle is free for a use.
 * </ol>
 */
final class HandBits {
  /**
   * What the core does in this cycle.
   *
   * @param mayUse it is ready, and the request on its port, valid or not, is a use
   * @param wouldSweep a newcomer would need a sweep of T2 first
   * @param aims the second step of a swap
   * @param mends the third, if it is needed
   */
  record Steps(
      Signal mayUse,
      Signal uses,
      Signal wouldSweep,
      Signal sweeps,
      Signal swaps,
      Signal aims,
      Signal mends) {}

  final ListHand unit;

  /** The bits under the hands of T1 and T2; clear for an empty list. */
  final Reg first;

  final Reg second;

  /** In the second step: a referenced entry has moved into the hole. */
  final Signal carries;

  /** The third step, in which the copies are not yet right. */
  final Reg loading;

  private final Component in;
  private final SwapLists tops;

  HandBits(Component in, ListHand unit, SwapLists tops) {
    this.in = in;
    this.unit = unit;
    this.tops = tops;
    first = in.reg("t1_referenced", 1, 0);
    second = in.reg("t2_referenced", 1, 0);
    loading = in.reg("loading", 1, 0);
    Signal moved = in.delay("moved", tops.responses.field("moves"));
    carries = in.wire("carries", moved.and(unit.responses.field("referenced")));
  }

  /** Call it once. {@code inT2} is the list of a swap, until its second step. */
  void drive(Steps steps, Signal used, Signal hole, Signal inT2) {
    Stream orders = unit.requests;
    Signal marked = in.wire("marked", steps.mends.mux(hole, used));
    Signal sets = in.wire("sets", steps.mends.implies(in.delay("carried", carries)));
    Signal hand = in.wire("hand_position", inT2.mux(tops.secondHand, tops.firstHand));

    Wire op = orders.field("op");
    Wire at = orders.field("position");
    op.set(ListOp.CLEAR.ordinal());
    at.set(tops.responses.field("position"));
    in.when(steps.wouldSweep, () -> op.set(ListOp.SWEEP.ordinal()));
    in.when(steps.aims, () -> op.set(ListOp.TEST.ordinal()));
    in.when(steps.wouldSweep.or(steps.aims), () -> at.set(hand));
    in.when(
        steps.mayUse.or(steps.mends),
        () -> {
          op.set(sets.mux(Streams.code(orders, ListOp.USE), Streams.code(orders, ListOp.CLEAR)));
          at.set(marked);
        });
    orders.valid().set(anyOf(steps.uses, steps.sweeps, steps.swaps, steps.aims, steps.mends));
    orders.field("last").set(tops.secondEdge);
    unit.responses.ready().set(true);
    in.assertThat("hand_is_ready", orders.valid().implies(orders.ready()));

    loading.next(steps.aims);
    Signal loadsT2 = in.delay("loads_t2", inT2);
    Signal marks = steps.uses.or(steps.mends);
    copy(first, loadsT2.not(), tops.firstSize, marks.and(marked.eq(tops.firstHand)), sets);
    copy(second, loadsT2, tops.secondSize, marks.and(marked.eq(tops.secondHand)), sets);
    in.when(steps.sweeps, () -> second.next(false));
  }

  private void copy(Reg copy, Signal isAimedAt, Signal size, Signal isMarked, Signal mark) {
    Signal read = loading.and(isAimedAt).mux(unit.responses.field("referenced"), copy);
    copy.next(isMarked.mux(mark, read).and(size.any()));
  }
}
