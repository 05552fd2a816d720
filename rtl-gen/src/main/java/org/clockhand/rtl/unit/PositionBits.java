package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * Compact CAR's reference bits, kept by list address and not by slot, so that T2's hand can clear a
 * word of neighbours at once.
 */
public final class PositionBits extends Component {
  /** Read in every cycle without a {@link #sweep}; {@link #referenced} answers in the next. */
  public final Wire readAt;

  /** Also true if that bit is being touched in this very cycle. */
  public final Signal referenced;

  /** Sets a bit. At most one of touch, write and sweep is active in a cycle. */
  public final Wire touch = input("touch", 1);

  public final Wire touchAt;
  public final Wire write = input("write", 1);
  public final Wire writeAt;
  public final Wire writeValue = input("write_value", 1);

  /**
   * Clears the bits from the address read two cycles ago up to the first clear one. If the word has
   * none, this reads the start of the next, wrapping after {@link #lastAddress}.
   */
  public final Wire sweep = input("sweep", 1);

  public final Wire lastAddress;
  public final Signal found;
  public final Signal foundAt;

  public PositionBits(int entries) {
    super("r_bits");
    comment("Reference bits by list address, with a sweep that clears a word at a time.");
    WordLayout layout = new WordLayout(entries);
    int bits = addressBits(entries);
    int width = layout.width();
    readAt = input("read_at", bits);
    touchAt = input("touch_at", bits);
    writeAt = input("write_at", bits);
    lastAddress = input("last_address", bits);

    Ram ram = ram("words", layout.words(), width, ReadDuringWrite.NEW_DATA);
    ram.purpose(Storage.POLICY);
    Reg lastRead = reg("last_read", bits);
    Signal readWord = wire("read_word", layout.wordOf(lastRead));
    Signal touchBit = wire("touch_bit", layout.bitOf(touchAt));
    Signal stored = ram.data().bit(layout.offsetOf(lastRead));
    referenced = output("referenced", stored.or(touch.and(touchAt.eq(lastRead))));

    Reg word = reg("sweep_word", layout.wordBits());
    Reg nextWord = reg("sweep_next_word", layout.wordBits());
    Reg ahead = reg("sweep_ahead", width);
    Reg stops = reg("sweep_stops", width);
    Signal inLastWord = wire("in_last_word", readWord.eq(layout.wordOf(lastAddress)));
    Signal outside = Bits.from(layout.offsetOf(lastAddress), width).shiftLeft(1).gate(inLastWord);
    Signal reach = wire("reach", Bits.from(layout.offsetOf(lastRead), width).and(outside.not()));
    Signal touched = touchBit.gate(touch.and(layout.wordOf(touchAt).eq(readWord)));
    word.next(readWord);
    nextWord.next(readWord.add(1).gate(inLastWord.not()));
    ahead.next(reach);
    stops.next(reach.and(ram.data().or(touched).not()));

    Signal wordStart = layout.entryAt(nextWord, zeros(addressBits(width)));
    Signal address = wire("read_address", sweep.mux(wordStart, readAt));
    lastRead.next(address);
    ram.read(TRUE, layout.wordOf(address));

    Signal passed = wire("sweep_passed", ahead.and(Bits.throughFirst("stop", stops)));
    ram.write(
        touch.or(write).or(sweep),
        wire("write_word", sweep.mux(word, layout.wordOf(touch.mux(touchAt, writeAt)))),
        wire("write_bit", touch.or(write.and(writeValue))).repeat(width),
        wire("write_mask", sweep.mux(passed, touch.mux(touchBit, layout.bitOf(writeAt)))));
    found = output("found", stops.any());
    foundAt = output("found_at", layout.entryAt(word, Bits.firstIndex("stop", stops)));
  }
}
