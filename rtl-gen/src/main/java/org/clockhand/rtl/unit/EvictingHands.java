package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * The ring of {@code cush-plus}: reference and hot bits, and two hands that each pass a word per
 * cycle. At most one of touch, enter, seek and skip may be active in a cycle.
 */
public final class EvictingHands extends Component {
  /** Sets the reference bit of {@link #slot}. */
  public final Wire touch = input("touch", 1);

  /** Makes {@link #slot} unreferenced, and hot or cold. */
  public final Wire enter = input("enter", 1);

  public final Wire enterHot = input("enter_hot", 1);
  public final Wire slot;

  /**
   * Moves a hand past its next stop, or out of its word. The cold hand stops at a cold entry. The
   * hot hand stops at an unreferenced hot one, and clears the bits of the hot ones before it.
   */
  public final Wire seek = input("seek", 1);

  public final Wire withHotHand = input("with_hot_hand", 1);

  /** Moves the cold hand out of its word, unless it has a stop there. */
  public final Wire skip = input("skip", 1);

  /** Where a seek in this cycle stops, and whether at an unreferenced or a referenced entry. */
  public final Signal stop;

  public final Signal foundUnused;
  public final Signal foundUsed;

  /** This seek takes the hot hand past the last entry. */
  public final Signal endsLap;

  public EvictingHands(int entries) {
    super("hands");
    comment("Reference and hot bits, with a hand for the cold entries and one for the hot.");
    WordLayout layout = new WordLayout(entries);
    slot = input("slot", addressBits(entries));
    WordCursor coldCursor = new WordCursor(this, "cold_hand", layout);
    WordCursor hotCursor = new WordCursor(this, "hot_hand", layout);
    Signal hotMoves = wire("hot_moves", seek.and(withHotHand));
    BitPlane.Access access =
        new BitPlane.Access(
            wire("hand_moves", seek.or(skip)),
            wire("read_word", hotMoves.mux(hotCursor.nextWord, coldCursor.nextWord)),
            wire("write_word", seek.mux(hotCursor.word, layout.wordOf(slot))));
    BitPlane referenced = new BitPlane(this, "r_bits", layout, access);
    BitPlane hot = new BitPlane(this, "h_bits", layout, access);

    Sweep coldSweep = new Sweep(this, coldCursor, layout, hot.window(coldCursor).not());
    Signal coldIsUsed = wire("cold_is_used", coldSweep.atStop(referenced.window(coldCursor)));
    when(seek.andNot(withHotHand), coldSweep::step);
    when(skip.andNot(coldSweep.found), coldSweep::leaveWord);

    Signal isHot = hot.window(hotCursor);
    Signal isUsed = referenced.window(hotCursor);
    Sweep hotSweep = new Sweep(this, hotCursor, layout, isHot.andNot(isUsed));
    when(hotMoves, hotSweep::step);

    Signal slotBit = wire("slot_bit", layout.bitOf(slot));
    referenced.write(
        hotMoves, isUsed.andNot(hotSweep.passed.and(isHot)), touch.or(enter), slotBit, touch);
    hot.write(FALSE, isHot, enter, slotBit, enterHot);

    stop = output("stop", withHotHand.mux(hotSweep.slot, coldSweep.slot));
    foundUnused =
        output("found_unused", withHotHand.mux(hotSweep.found, coldSweep.found.andNot(coldIsUsed)));
    foundUsed = output("found_used", coldIsUsed.andNot(withHotHand));
    endsLap = output("ends_lap", hotMoves.and(hotSweep.leaves).and(hotCursor.nextWord.none()));
  }
}
