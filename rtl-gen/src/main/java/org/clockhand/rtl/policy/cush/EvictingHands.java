package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/**
 * The ring of {@code cush-plus}: reference and hot bits, and two hands that each pass a word per
 * cycle. At most one of mark, enter, seek and skip may be active in a cycle.
 */
final class EvictingHands extends Component {
  /** Writes the reference bit of {@link #slot}. The value is low unless it does. */
  final Wire mark = input("mark", 1);

  final Wire markValue = input("mark_value", 1);

  /** Makes {@link #slot} unreferenced, and hot or cold. */
  final Wire enter = input("enter", 1);

  final Wire enterHot = input("enter_hot", 1);
  final Wire slot;

  /**
   * Moves a hand past its next stop, or out of its word. The cold hand stops at a cold entry. The
   * hot hand stops at an unreferenced hot one, and clears the bits of the hot ones before it.
   */
  final Wire seek = input("seek", 1);

  final Wire withHotHand = input("with_hot_hand", 1);

  /** Moves the cold hand out of its word, unless it has a stop there. */
  final Wire skip = input("skip", 1);

  /** Where a seek in this cycle stops, and whether at an unreferenced or a referenced entry. */
  final Signal stop;

  final Signal foundUnused;
  final Signal foundUsed;

  /** This seek takes the hot hand past the last entry. */
  final Signal endsLap;

  /** For proofs. */
  final RingViews views;

  final Sweep coldSweep;
  final Sweep hotSweep;

  EvictingHands(int entries) {
    super("hand_pair");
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

    views = RingViews.of(hot, referenced, coldCursor, hotCursor);
    coldSweep = new Sweep(this, coldCursor, layout, views.hotAtColdHand().not());
    Signal coldIsUsed = wire("cold_is_used", coldSweep.atStop(views.usedAtColdHand()));
    when(seek.andNot(withHotHand), coldSweep::step);
    when(skip.andNot(coldSweep.found), coldSweep::leaveWord);

    Signal isHot = views.hotAtHotHand();
    Signal isUsed = views.usedAtHotHand();
    hotSweep = new Sweep(this, hotCursor, layout, isHot.andNot(isUsed));
    when(hotMoves, hotSweep::step);

    Signal slotBit = wire("slot_bit", layout.bitOf(slot));
    referenced.write(
        hotMoves, isUsed.andNot(hotSweep.passed.and(isHot)), mark.or(enter), slotBit, markValue);
    hot.write(FALSE, isHot, enter, slotBit, enterHot);

    stop = output("stop", withHotHand.mux(hotSweep.slot, coldSweep.slot));
    foundUnused =
        output("found_unused", withHotHand.mux(hotSweep.found, coldSweep.found.andNot(coldIsUsed)));
    foundUsed = output("found_used", coldIsUsed.andNot(withHotHand));
    endsLap = output("ends_lap", hotMoves.and(hotSweep.leaves).and(hotCursor.nextWord.none()));
  }
}
