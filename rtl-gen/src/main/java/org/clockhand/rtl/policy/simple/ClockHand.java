package org.clockhand.rtl.policy.simple;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.MoveLimit;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/** The reference bits of a ring, and one hand that passes a word of them per cycle. */
public final class ClockHand extends PartComponent {
  final Reg seeking = reg("seeking", 1, 0);
  final WordCursor cursor;

  public ClockHand(int entries, OptionalInt maxMoves) {
    super(
        "hand",
        HandPorts.ofClock(entries),
        "Reference bits, and a hand that passes a word of them per cycle.");
    WordLayout layout = new WordLayout(entries, Sizes.clockWord(entries));
    Signal seeks = wire("seeks", takes(RingOp.SEEK).or(seeking));
    cursor = new WordCursor(this, "hand", layout);
    BitPlane referenced = new BitPlane(this, "referenced", layout);
    Signal bits = referenced.window(cursor);
    Optional<MoveLimit> limit = MoveLimit.of(this, maxMoves, seeking);
    Sweep sweep = new Sweep(this, cursor, bits.not(), limit);

    // The hand passes its victim only once that is taken.
    Signal steps = wire("steps", seeks.and(sweep.found.implies(responses.ready())));
    when(steps, sweep::step);
    limit.ifPresent(moves -> when(sweep.found.not(), () -> moves.spend(sweep.restOfWord())));
    referenced.drive(
        new BitPlane.Read(seeks, cursor.nextWord),
        new BitPlane.Move(steps, cursor.word, bits.andNot(sweep.passed)),
        new BitPlane.Mark(
            wire("marks", requests.fire().andNot(seeks)),
            requests.field("position"),
            Streams.carries(requests, RingOp.USE)));

    seeking.next(seeks.andNot(responses.fire()));
    requests.ready().set(seeking.not());
    responses.valid().set(seeks.and(sweep.found));
    responses.field("position").set(sweep.slot);
  }
}
