package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The reference bits of a ring, and one hand that passes a word of them per cycle. */
public final class ClockHand extends Component {
  /** Writes one reference bit. Not together with {@link #seek}. */
  public final Wire mark = input("mark", 1);

  public final Wire markSlot;
  public final Wire markValue = input("mark_value", 1);

  /** Clears bits up to the first unreferenced entry, or to the end of the word, and moves past. */
  public final Wire seek = input("seek", 1);

  /** Whether a seek in this cycle ends at {@link #victim}. */
  public final Signal found;

  public final Signal victim;

  public ClockHand(int entries) {
    super("hand");
    comment("Reference bits, and a hand that passes a word of them per cycle.");
    WordLayout layout = new WordLayout(entries);
    markSlot = input("mark_slot", addressBits(entries));

    WordCursor cursor = new WordCursor(this, "hand", layout);
    Signal writeWord = wire("write_word", seek.mux(cursor.word, layout.wordOf(markSlot)));
    BitPlane referenced =
        new BitPlane(
            this, "referenced", layout, new BitPlane.Access(seek, cursor.nextWord, writeWord));
    Signal bits = referenced.window(cursor);
    Sweep sweep = new Sweep(this, cursor, layout, bits.not());
    when(seek, sweep::step);

    referenced.write(seek, bits.andNot(sweep.passed), mark, layout.bitOf(markSlot), markValue);
    assertThat("no_mark_during_a_seek", mark.and(seek).not());
    found = output("found", sweep.found);
    victim = output("victim", sweep.slot);
  }
}
