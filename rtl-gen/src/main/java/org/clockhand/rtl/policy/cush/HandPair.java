package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/**
 * CUSH's ring: the reference and hot bits, with the cold and the hot hand. At most one of mark,
 * enter, seek and the hot hand may be active in a cycle.
 */
final class HandPair extends Component {
  /** Writes the reference bit of {@link #slot}. The value is low unless it does. */
  final Wire mark = input("mark", 1);

  final Wire markValue = input("mark_value", 1);

  /** Makes {@link #slot} unreferenced, and hot or cold. */
  final Wire enter = input("enter", 1);

  final Wire enterHot = input("enter_hot", 1);
  final Wire slot;

  /** Moves the cold hand to a victim or out of its word, promoting referenced cold entries. */
  final Wire seek = input("seek", 1);

  final Signal found;
  final Signal victim;

  /** This seek ends a lap without a victim, and leaves the hand where the lap began. */
  final Signal lapped;

  /** Starts the hot hand, which runs from the next cycle until {@link #balanced}. */
  final Wire balance = input("balance", 1);

  final Wire debt;

  /** Whether cold entries pay debt. Held from {@link #balance} to {@link #balanced}. */
  final Wire coldPays = input("cold_pays", 1);

  final Signal balanced;

  /** What the hands did in the last cycle, in entries. */
  final Signal promoted;

  final Signal anyPromoted;
  final Signal demoted;
  final Signal coldPassed;

  /** For proofs. */
  final RingViews views;

  final Sweep sweep;
  final HotHand hotHand;
  final Reg midLap = reg("mid_lap", 1, 0);
  final Reg lapWord;
  final Reg lapAhead;

  HandPair(int entries) {
    super("hand_pair");
    comment("Reference and hot bits, with CUSH's cold and hot hand.");
    WordLayout layout = new WordLayout(entries);
    int countBits = addressBits(entries + 1L);
    slot = input("slot", addressBits(entries));
    debt = input("start_debt", countBits);

    WordCursor coldCursor = new WordCursor(this, "cold_hand", layout);
    WordCursor hotCursor = new WordCursor(this, "hot_hand", layout);
    Wire hotMoves = wire("hot_moves", 1);
    Signal markedWord = hotMoves.mux(hotCursor.word, layout.wordOf(slot));
    BitPlane.Access access =
        new BitPlane.Access(
            wire("hand_moves", seek.or(hotMoves)),
            wire("read_word", hotMoves.mux(hotCursor.nextWord, coldCursor.nextWord)),
            wire("write_word", seek.mux(coldCursor.word, markedWord)));
    BitPlane referenced = new BitPlane(this, "r_bits", layout, access);
    BitPlane hot = new BitPlane(this, "h_bits", layout, access);

    views = RingViews.of(hot, referenced, coldCursor, hotCursor);
    Signal cold = wire("cold_entries", views.hotAtColdHand().not());
    Signal used = views.usedAtColdHand();
    lapWord = reg("lap_word", layout.wordBits());
    lapAhead = reg("lap_ahead", layout.width());
    sweep = new Sweep(this, coldCursor, layout, cold.and(used.not()));
    Signal promotes = wire("promotes", sweep.passed.and(cold).and(used));
    lapped = output("lapped", moveColdHand(coldCursor));

    hotHand =
        new HotHand(
            this,
            layout,
            hotCursor,
            new HotHand.Inputs(
                balance, debt, coldPays, views.hotAtHotHand(), views.usedAtHotHand()));
    hotMoves.set(hotHand.moving);

    Signal slotBit = wire("slot_bit", layout.bitOf(slot));
    referenced.write(
        access.handMoves(),
        hotMoves.mux(hotHand.referencedAfter, used.andNot(promotes)),
        mark.or(enter),
        slotBit,
        markValue);
    hot.write(
        access.handMoves(),
        hotMoves.mux(hotHand.hotAfter, cold.not().or(promotes)),
        enter,
        slotBit,
        enterHot);

    Reg justPromoted = reg("just_promoted", layout.width(), 0);
    justPromoted.next(promotes.gate(seek));
    found = output("found", sweep.found);
    victim = output("victim", sweep.slot);
    balanced = output("balanced", hotHand.done);
    promoted = output("promoted", countOnes(justPromoted).resize(countBits));
    anyPromoted = output("any_promoted", justPromoted.any());
    demoted = output("demoted", hotHand.demoted.resize(countBits));
    coldPassed = output("cold_passed", hotHand.coldPassed.resize(countBits));
  }

  /** Steps the cold hand, and returns whether this step ends a lap without a victim. */
  private Signal moveColdHand(WordCursor cursor) {
    when(
        midLap.not(),
        () -> {
          lapWord.next(cursor.word);
          lapAhead.next(sweep.ahead);
        });
    Signal lastLeg = wire("last_leg", midLap.and(cursor.word.eq(lapWord)));
    when(
        seek,
        () -> {
          midLap.next(sweep.found.not().andNot(lastLeg));
          when(lastLeg, () -> sweep.stepUpTo(lapAhead)).otherwise(sweep::step);
        });
    return seek.and(lastLeg).andNot(sweep.found);
  }
}
