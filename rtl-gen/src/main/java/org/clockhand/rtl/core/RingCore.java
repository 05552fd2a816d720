package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.FALSE;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.HandPorts.RingAnswer;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.model.spec.port.HandPorts.RingRequest;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/** A core whose victims come from a hand on a ring. */
public abstract class RingCore extends FixedCore {

  private final Wire colours = wire("colours", 1);

  protected RingCore(EngineSpec spec, String purpose, String latency) {
    super(spec, purpose, latency);
  }

  /**
   * Drives the hand's requests, and the core's handshakes and answer. Call it once.
   *
   * @param firstFill what the hand is told of a position that is used for the first time
   * @param isAwake the core has cleared its tables since the reset
   * @param onlyUses it can start on nothing but a use, whatever the hand can do
   */
  protected final void answerFrom(
      PartComponent<RingRequest, RingAnswer> hand,
      RingOp firstFill,
      Signal isAwake,
      Signal onlyUses) {
    section(
        "Orders for the hand",
        "A use sets a reference bit. A newcomer has a free position prepared, or starts a seek."
            + " The hand's ready can come late in the cycle, so no valid depends on it.");
    Signal owesNothing = wire("owes_nothing", waiting.or(removing).not());
    Signal isUse = wire("is_use", started.field(CoreRequest::op).is(CoreOp.USE).and(owesNothing));
    Signal isNewcomer =
        wire("is_newcomer", started.field(CoreRequest::op).is(CoreOp.ADMIT).and(owesNothing));
    colours.set(
        firstFill == RingOp.FILL
            ? delay("filled", fills.and(free.isFresh), 0)
                .comment("A fresh position was filled, and the hand now gives it its colour.")
            : FALSE);
    note("While there is room, only giving a position its colour can keep the hand busy.");
    Signal offersRoom =
        wire(
            "offers_room",
            waiting.or(started.valid().and(isNewcomer).andNot(colours)).andNot(full));

    StreamOf<RingRequest> orders = hand.requests;
    Signal passesOn = started.valid().and(isUse.or(isNewcomer.and(full)));
    orders.valid().set(passesOn.or(offersRoom.and(responses.ready())));
    Wire op = orders.field(RingRequest::op);
    Signal fill = free.isFresh.mux(op.code(firstFill), op.code(RingOp.CLEAR));
    op.set(isUse.mux(op.code(RingOp.USE), full.mux(op.code(RingOp.SEEK), fill)));
    orders.field(RingRequest::position).set(isUse.mux(position, free.next));
    hand.responses.ready().set(responses.ready());
    assertThat("hand_is_ready_to_fill", offersRoom.implies(orders.ready()));
    Signal mayChange =
        wire("hand_can_place", full.mux(orders.ready().andNot(onlyUses), colours.not()));
    buffer.ifPresent(held -> held.mayChange.set(mayChange.and(owesNothing)));
    offer(
        isUse.mux(orders.ready(), mayChange),
        offersRoom.or(hand.responses.valid()),
        hand.responses.field(RingAnswer::position));
    buffer.ifPresent(held -> held.open(isAwake.and(owesNothing)));
  }

  /** For proofs: the hand is at work only where the core expects it. */
  public final Signal expects(Signal handColours, Signal handIsAtAVictim) {
    return colours
        .eq(handColours)
        .and(handIsAtAVictim.implies(full))
        .andNot(colours.and(waiting.or(removing)));
  }
}
