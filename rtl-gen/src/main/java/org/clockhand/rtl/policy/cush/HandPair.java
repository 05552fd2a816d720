package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.MoveLimit;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/**
 * CUSH's ring: the reference and hot bits, with the cold and the hot hand. At most one of mark,
 * enter, seek and balance may be active in a cycle.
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

  /** The RAMs are the hands'. High in every cycle of a seek or a balance, and in none of a mark. */
  final Wire handsRead = input("hands_read", 1);

  final Signal found;
  final Signal victim;

  /** This seek ends a lap without a victim, and leaves the hand where the lap began. */
  final Signal lapped;

  /** Moves the hot hand. It is held until {@link #balanced}, and is low between two rounds. */
  final Wire balance = input("balance", 1);

  /** What a round has to pay, in the cycle before it. */
  final Wire debt;

  /** Whether cold entries pay debt, from the cycle before a round to its end. */
  final Wire coldPays = input("cold_pays", 1);

  final Signal balanced;

  /** Under a limit on the moves: the hands are at a store that began in an earlier cycle. */
  final Optional<Wire> resumes;

  /** What the hands did in the last cycle, in entries. A hot victim counts as demoted. */
  final Signal promoted;

  final Signal anyPromoted;
  final Signal demoted;
  final Signal coldPassed;

  /** For proofs. */
  final RingViews views;

  final WordCursor coldCursor;

  final HotHand hotHand;
  final Reg midLap = reg("mid_lap", 1, 0);
  final Reg lapWord;
  final Reg lapAhead;

  HandPair(int entries, OptionalInt maxMoves) {
    super("hand_pair");
    comment("Reference and hot bits, with CUSH's cold and hot hand.");
    WordLayout layout = new WordLayout(entries, Sizes.cushWord(entries));
    int countBits = addressBits(entries + 1L);
    slot = input("slot", addressBits(entries));
    debt = input("start_debt", countBits);
    resumes = maxMoves.isPresent() ? Optional.of(input("resumes", 1)) : Optional.empty();
    Optional<MoveLimit> limit = resumes.flatMap(resumed -> MoveLimit.of(this, maxMoves, resumed));

    coldCursor = new WordCursor(this, "cold_hand", layout);

    BitPlane referenced = new BitPlane(this, "r_bits", layout);
    BitPlane hot = new BitPlane(this, "h_bits", layout);
    hotHand =
        new HotHand(this, hot, referenced, new HotHand.Orders(balance, debt, coldPays), limit);

    Signal isHot = hot.window(coldCursor);
    Signal isUsed = referenced.window(coldCursor);
    views = new RingViews(isHot, isUsed, hotHand.hot, hotHand.used);
    Sweep sweep = new Sweep(this, coldCursor, isHot.or(isUsed).not(), limit);
    lapWord = reg("lap_word", layout.wordBits());
    lapAhead = reg("lap_ahead", layout.width());
    Signal lastLeg = wire("last_leg", midLap.and(coldCursor.word.eq(lapWord)));
    // The rest of a lap's last word is all hot, so only a limit on the moves could stop there.
    Signal nextLap = lapAhead.gate(lastLeg);
    Signal passed = limit.isPresent() ? sweep.passed.andNot(nextLap) : sweep.passed;
    Signal forced = wire("forced_victim", passed.and(sweep.beyond));
    found = output("found", limit.isPresent() ? sweep.atStop(nextLap.not()) : sweep.found);
    victim = output("victim", sweep.slot);
    lapped = output("lapped", seek.and(lastLeg).andNot(found));
    moveColdHand(sweep, lastLeg);
    limit.ifPresent(
        moves ->
            when(seek, () -> moves.spend(countOnes(passed.andNot(forced).and(isHot.or(isUsed))))));
    Signal promotes = wire("promotes", passed.andNot(forced).andNot(isHot).and(isUsed));

    balanced = output("balanced", balance.and(hotHand.done));

    var read = new BitPlane.Read(handsRead, balance.mux(hotHand.wordToRead, coldCursor.nextWord));
    referenced.drive(
        read,
        move(isUsed.andNot(promotes.or(forced)), hotHand.usedAfter),
        new BitPlane.Mark(mark.or(enter), slot, markValue));
    hot.drive(
        read,
        move(isHot.or(promotes).andNot(forced), hotHand.hotAfter),
        new BitPlane.Mark(enter, slot, enterHot));

    Signal justPromoted = delay("just_promoted", promotes.gate(seek), 0);
    Signal cooled = hotHand.demotes.gate(balance).or(forced.and(isHot).gate(seek));
    Signal passesCold = hotHand.passed.andNot(hotHand.hot).gate(balance);
    promoted = output("promoted", countOnes(justPromoted).resize(countBits));
    anyPromoted = output("any_promoted", justPromoted.any());
    demoted = output("demoted", countOnes(delay("just_demoted", cooled, 0)).resize(countBits));
    coldPassed =
        output("cold_passed", countOnes(delay("just_passed", passesCold, 0)).resize(countBits));
  }

  /** The move of either hand, given the bits that each would leave. */
  private BitPlane.Move move(Signal afterColdHand, Signal afterHotHand) {
    return new BitPlane.Move(
        seek.or(balance),
        balance.mux(hotHand.cursor.word, coldCursor.word),
        balance.mux(afterHotHand, afterColdHand));
  }

  private void moveColdHand(Sweep sweep, Signal lastLeg) {
    Reg ahead = coldCursor.ahead;
    when(
        midLap.not(),
        () -> {
          lapWord.next(coldCursor.word);
          lapAhead.next(ahead);
        });
    when(
        seek,
        () -> {
          midLap.next(found.not().andNot(lastLeg));
          when(lastLeg, () -> ahead.next(ahead.andNot(sweep.passed).or(lapAhead)))
              .otherwise(sweep::step);
        });
  }
}
