package org.clockhand.rtl.policy.cush;

import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.Bits;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.unit.MoveLimit;
import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.merge;
import static org.clockhand.model.spec.Sizes.addressBits;
/**
 * The ring of {@code cush-plus}: reference and hot bits, and two hands that each pass a word per
 * cycle. No bit may be written in a cycle in which a hand moves.
 */
final class EvictingHands extends Component {
  /** Writes the reference bit of {@link #markSlot}. */
  final Wire mark = input("mark", 1);

  final Wire markValue = input("mark_value", 1);
  final Wire markSlot;

  /** Makes {@link #colourSlot} hot or cold. */
  final Wire colour = input("colour", 1);

  final Wire colourHot = input("colour_hot", 1);
  final Wire colourSlot;

  /**
   * Moves a hand past its next stop, or out of its word. The cold hand stops at a cold entry, and
   * promotes it if it is referenced. The hot hand stops at an unreferenced hot one, and clears the
   * bits of the hot ones before it. A victim is left cold and unreferenced.
   */
  final Wire seek = input("seek", 1);

  final Wire withHotHand = input("with_hot_hand", 1);

  /** Moves the cold hand out of its word, unless it has a stop there. */
  final Wire skip = input("skip", 1);

  /** Under a limit on the moves: the hands are at a store that began in an earlier cycle. */
  final Optional<Wire> resumes;

  /** Where a seek in this cycle stops, and whether at a victim or to promote. */
  final Signal stop;

  final Signal evicts;
  final Signal victimIsHot;
  final Signal promotes;

  /** The victim is the last of the cold hand's word, so the skip after it is still to be made. */
  final Signal defersSkip;

  /** This seek takes the hot hand past the last entry. */
  final Signal endsLap;

  /** For proofs. */
  final RingViews views;

  final WordCursor coldCursor;
  final WordCursor hotCursor;

  EvictingHands(int entries, OptionalInt maxMoves) {
    super("hand_pair");
    comment("Reference and hot bits, with a hand for the cold entries and one for the hot.");
    WordLayout layout = new WordLayout(entries);
    markSlot = input("mark_slot", addressBits(entries));
    colourSlot = input("colour_slot", addressBits(entries));
    resumes = maxMoves.isPresent() ? Optional.of(input("resumes", 1)) : Optional.empty();
    Optional<MoveLimit> limit = resumes.flatMap(resumed -> MoveLimit.of(this, maxMoves, resumed));
    coldCursor = new WordCursor(this, "cold_hand", layout);
    hotCursor = new WordCursor(this, "hot_hand", layout);
    BitPlane referenced = new BitPlane(this, "r_bits", layout);
    BitPlane hot = new BitPlane(this, "h_bits", layout);
    views = RingViews.of(hot, referenced, coldCursor, hotCursor);
    Signal hotMoves = wire("hot_moves", seek.and(withHotHand));
    Signal coldMoves = wire("cold_moves", seek.andNot(withHotHand));

    Signal isHot = views.hotAtColdHand();
    Signal isUsed = views.usedAtColdHand();
    Sweep cold = new Sweep(this, coldCursor, isHot.not(), limit);
    Signal coldAhead = wire("cold_ahead", coldCursor.ahead.andNot(isHot));
    Signal coldPromotes = wire("cold_promotes", cold.atStop(isUsed.andNot(cold.beyond)));
    Signal coldIsForced = wire("cold_is_forced", cold.atStop(cold.beyond));
    Signal skipsRest = wire("skips_rest", coldPromotes.or(coldIsForced).not());
    when(coldMoves, cold::step);
    when(
        coldMoves.and(skipsRest).andNot(Bits.several(coldAhead)).or(skip.and(coldAhead.none())),
        coldCursor::leave);
    Signal coldStop = wire("cold_stop", cold.passed.and(isHot.not().or(cold.beyond)));

    Signal wasHot = views.hotAtHotHand();
    Signal wasUsed = views.usedAtHotHand();
    Sweep hotSweep = new Sweep(this, hotCursor, wasHot.andNot(wasUsed), limit);
    when(hotMoves, hotSweep::step);
    Signal hotForced = hotSweep.passed.and(hotSweep.beyond);

    referenced.write(
        move(isUsed.andNot(coldStop), wasUsed.andNot(hotSweep.passed.and(wasHot).or(hotForced))),
        new BitPlane.Mark(mark, markSlot, markValue));
    hot.write(
        move(
            merge(isHot, isUsed.andNot(cold.beyond), coldStop),
            wasHot.andNot(hotSweep.passed.andNot(wasUsed).or(hotForced))),
        new BitPlane.Mark(colour, colourSlot, colourHot));
    limit.ifPresent(
        moves -> {
          when(hotMoves, () -> moves.spend(hotSweep.restOfWord()));
          when(coldMoves, () -> moves.spend(cold.found.mux(cold.throughStop(), cold.restOfWord())));
        });

    stop = output("stop", withHotHand.mux(hotSweep.slot, cold.slot));
    evicts = output("evicts", withHotHand.mux(hotSweep.found, cold.found.andNot(coldPromotes)));
    Signal stopIsHot = withHotHand.mux(hotSweep.atStop(wasHot), cold.atStop(isHot));
    victimIsHot = output("victim_is_hot", limit.isPresent() ? stopIsHot : withHotHand);
    promotes = output("promotes", coldMoves.and(coldPromotes));
    defersSkip = output("defers_skip", allOf(coldMoves, cold.found, cold.leaves, skipsRest));
    endsLap = output("ends_lap", hotMoves.and(hotSweep.leaves).and(hotCursor.nextWord.none()));
  }

  /** The move of either hand, given the bits that each would leave. */
  private BitPlane.Move move(Signal afterColdHand, Signal afterHotHand) {
    return new BitPlane.Move(
        seek,
        withHotHand.mux(hotCursor.word, coldCursor.word),
        withHotHand.andNot(skip).mux(hotCursor.nextWord, coldCursor.nextWord),
        withHotHand.mux(afterHotHand, afterColdHand));
  }
}
