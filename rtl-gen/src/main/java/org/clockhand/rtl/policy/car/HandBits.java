package org.clockhand.rtl.policy.car;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.HandPorts.ListAnswer;
import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.model.spec.port.HandPorts.ListRequest;
import org.clockhand.model.spec.port.SwapPorts.SwapAnswer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/** Keeps Compact CAR's reference bits in step with its swaps. It has two sections of its own. */
final class HandBits {
  private static final String HEADING = "Reference bits";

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

  final Reg first;

  final Reg second;

  final Signal carries;

  final Reg loading;

  private final Component in;
  private final SwapLists tops;

  HandBits(Component in, EngineSpec spec, SwapLists tops) {
    this.in = in;
    in.section(
        HEADING,
        "The hand unit holds a bit for each position, and takes one order in a cycle. With a swap, the bit at the edge is read and cleared. In AIM, the bit under the hand that has moved is read."
            + " In MEND, the edge's bit follows its entry into the hole. Most often both bits are clear, and that cycle is free for a use.");
    unit = in.instance("hand", new ListHand(spec));
    this.tops = tops;
    first =
        in.reg("t1_referenced", 1, 0).comment("The bit under T1's hand; clear for an empty list.");
    second = in.reg("t2_referenced", 1, 0).comment("The bit under T2's hand, likewise.");
    loading =
        in.reg("loading", 1, 0)
            .comment("The bit that AIM asked for arrives, so a copy is not yet right.");
    Signal moved =
        in.delay("moved", tops.responses.field(SwapAnswer::moves))
            .comment("The last swap moved the entry at the edge.");
    in.note("In AIM: a referenced entry has moved into the hole.");
    carries = in.wire("carries", moved.and(unit.responses.field(ListAnswer::referenced)));
  }

  /** Call it once. {@code inT2} is the list of a swap, until its second step. */
  void drive(Steps steps, Signal used, Signal hole, Signal inT2) {
    StreamOf<ListRequest> orders = unit.requests;
    in.section(HEADING);
    Signal carried =
        in.delay("carried", carries).comment("In MEND: the bit that the hole must get.");
    in.note("A use or a mend writes one bit: which, and its value.");
    Signal marked = in.wire("marked", steps.mends.mux(hole, used));
    Signal sets = in.wire("sets", steps.mends.implies(carried));
    Signal hand = in.wire("hand_position", inT2.mux(tops.secondHand, tops.firstHand));

    Wire op = orders.field(ListRequest::op);
    Wire at = orders.field(ListRequest::position);
    in.note("The order does not wait for the handshake of a swap. Only its valid does.");
    op.set(ListOp.CLEAR);
    at.set(tops.responses.field(SwapAnswer::position));
    in.when(steps.wouldSweep, () -> op.set(ListOp.SWEEP));
    in.when(steps.aims, () -> op.set(ListOp.TEST));
    in.when(steps.wouldSweep.or(steps.aims), () -> at.set(hand));
    in.when(
        in.wire("may_mark", steps.mayUse.or(steps.mends)),
        () -> {
          op.set(sets.mux(op.code(ListOp.USE), op.code(ListOp.CLEAR)));
          at.set(marked);
        });
    orders.valid().set(anyOf(steps.uses, steps.sweeps, steps.swaps, steps.aims, steps.mends));
    orders.field(ListRequest::last).set(tops.secondEdge);
    unit.responses.ready().set(true);
    in.assertThat("hand_is_ready", orders.valid().implies(orders.ready()));

    in.section(
        "The bits under the hands", "Each has a copy here, so that no answer waits for a read.");
    loading.next(steps.aims);
    Signal loadsT2 =
        in.delay("loads_t2", inT2).comment("The bit that arrives is the one under T2's hand.");
    Signal marks = in.wire("marks", steps.uses.or(steps.mends));
    Signal marksT1 = in.wire("marks_t1_hand", marks.and(marked.eq(tops.firstHand)));
    Signal marksT2 = in.wire("marks_t2_hand", marks.and(marked.eq(tops.secondHand)));
    copy(first, loadsT2.not(), tops.firstSize, marksT1, sets);
    copy(second, loadsT2, tops.secondSize, marksT2, sets);
    in.note("A sweep leaves the hand at a clear bit.");
    in.when(steps.sweeps, () -> second.next(false));
  }

  private void copy(Reg copy, Signal isAimedAt, Signal size, Signal isMarked, Signal mark) {
    in.when(size.none(), () -> copy.next(false))
        .elseWhen(isMarked, () -> copy.next(mark))
        .elseWhen(
            loading.and(isAimedAt), () -> copy.next(unit.responses.field(ListAnswer::referenced)));
  }
}
