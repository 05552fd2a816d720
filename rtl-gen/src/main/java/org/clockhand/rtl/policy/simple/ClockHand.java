package org.clockhand.rtl.policy.simple;

import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/** The reference bits of a ring, and one hand that passes a word of them per cycle. */
public final class ClockHand extends PartComponent {
  final Reg seeking = reg("seeking", 1, 0);
  final Sweep sweep;

  public ClockHand(int entries) {
    super(
        "hand",
        HandPorts.ofClock(entries),
        "Reference bits, and a hand that passes a word of them per cycle.");
    WordLayout layout = new WordLayout(entries);
    Signal position = requests.field("position");
    Signal seeks = wire("seeks", takes(RingOp.SEEK).or(seeking));
    Wire steps = wire("steps", 1);

    WordCursor cursor = new WordCursor(this, "hand", layout);
    Signal writeWord = wire("write_word", seeks.mux(cursor.word, layout.wordOf(position)));
    BitPlane referenced =
        new BitPlane(
            this, "referenced", layout, new BitPlane.Access(steps, cursor.nextWord, writeWord));
    Signal bits = referenced.window(cursor);
    sweep = new Sweep(this, cursor, layout, bits.not());

    // The hand passes its victim only once that is taken.
    steps.set(seeks.and(sweep.found.implies(responses.ready())));
    when(steps, sweep::step);
    referenced.write(
        steps,
        bits.andNot(sweep.passed),
        requests.fire().andNot(seeks),
        layout.bitOf(position),
        Streams.carries(requests, RingOp.USE));

    seeking.next(seeks.andNot(responses.fire()));
    requests.ready().set(seeking.not());
    responses.valid().set(seeks.and(sweep.found));
    responses.field("position").set(sweep.slot);
  }
}
