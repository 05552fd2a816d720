package com.example.clock2;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.FixedCore;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The core: the counts lie in a RAM, whose one write port serves the uses and the hand. */
final class Clock2Core extends FixedCore {
  Clock2Core(EngineSpec spec) {
    super(
        spec,
        "CLOCK with counts of two bits: the victim is the first entry at 0 from the hand on.",
        "a cycle for each entry that the hand spares, and one more just after a use.");
    int entries = spec.entries();
    Ram counts = ram("counts", entries, 2, ReadDuringWrite.NEW_DATA);
    counts.purpose("policy").comment("The count of each entry.");
    Signal count = counts.data();

    section("Uses and newcomers", "Each writes its entry's count in the next cycle.");
    Signal updates = delay("updates", takesUse.or(fills), 0).comment("Such a write is due.");
    Signal raises = delay("raises", takesUse).comment("It is that of a use.");
    Signal entry = delay("entry", takesUse.mux(position, freePosition)).comment("Its position.");
    Signal updated = count.all().mux(count, count.add(1)).gate(raises);

    section("The hand", "While no write is due, the RAM shows the count under the hand.");
    Reg hand = reg("hand", position.width(), 0).comment("The entry to look at next.");
    Signal looks = wire("looks", admitting.and(full).andNot(updates));
    Signal spares = wire("spares", looks.and(count.any()));
    Signal steps = wire("steps", spares.or(admits.and(full)));
    Signal nextHand = wire("next_hand", steps.mux(wrapIncrement(hand, entries), hand));
    hand.next(nextHand);

    counts.read(TRUE, takesUse.mux(position, nextHand));
    counts.write(updates.or(spares), updates.mux(entry, hand), updates.mux(updated, count.sub(1)));
    answer(TRUE, looks.and(count.none()), hand);

    // At worst the hand goes round three times.
    promise(3 * entries + 2, () -> hand.lt(entries));
  }
}
