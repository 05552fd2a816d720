package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.BitPlane;
import org.clockhand.rtl.unit.MoveLimit;
import org.clockhand.rtl.unit.Sweep;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/**
 * The ring of {@code cush-plus}: reference and hot bits, and two hands that each pass a word per
 * cycle. No bit may be written during a seek.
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
   * Moves a hand on. The cold hand stops at a cold entry. The hot hand stops at an unreferenced hot
   * one, and clears the bits of the hot ones before it.
   */
  final Wire seek = input("seek", 1);

  final Wire withHotHand = input("with_hot_hand", 1);

  /** Overrides a seek or a scout, so that those need not wait for it. */
  final Wire halt = input("halt", 1);

  /** The cold hand may pass the victim that it offers. */
  final Wire victimTaken = input("victim_taken", 1);

  /** Outside a seek: the cold hand may work ahead in its word, or also read hot bits. */
  final Wire look = input("look", 1);

  final Wire scout = input("scout", 1);

  /** Under a limit on the moves: the hands are at a store that began in an earlier cycle. */
  final Optional<Wire> resumes;

  /** A seek finds the cold hand at an unreferenced cold entry, and where. */
  final Signal offersVictim;

  final Signal victim;

  /** Where a seek in this cycle stops, and why: to promote, or at any other victim. */
  final Signal stop;

  final Signal promotes;
  final Signal findsVictim;
  final Signal stopIsHot;

  /** This seek takes the hot hand past the last entry. */
  final Signal endsLap;

  /** For proofs. */
  final RingViews views;

  final ColdHand cold;
  final WordCursor hotCursor;

  EvictingHands(CushPlusShape shape) {
    super("hand_pair");
    comment("Reference and hot bits, with a hand for the cold entries and one for the hot.");
    int entries = shape.entries();
    OptionalInt maxMoves = shape.maxMoves();
    WordLayout layout = new WordLayout(entries);
    markSlot = input("mark_slot", addressBits(entries));
    colourSlot = input("colour_slot", addressBits(entries));
    resumes = maxMoves.isPresent() ? Optional.of(input("resumes", 1)) : Optional.empty();
    Optional<MoveLimit> limit = resumes.flatMap(resumed -> MoveLimit.of(this, maxMoves, resumed));
    BitPlane referenced = new BitPlane(this, "r_bits", layout);
    BitPlane hot = new BitPlane(this, "h_bits", layout, shape.scoutsPairs());
    hotCursor = new WordCursor(this, "hot_hand", layout);
    // The hot hand searches only registers, so it waits a cycle for the bits of a new word.
    Signal hotSeeks = wire("hot_seeks", seek.and(withHotHand).andNot(hotCursor.arrived));
    Signal hotMoves = wire("hot_moves", hotSeeks.andNot(halt));
    Signal coldMoves = wire("cold_moves", seek.andNot(withHotHand));

    cold = new ColdHand(this, hot, referenced, shape.scoutsPairs(), limit);
    Signal takes = wire("takes", coldMoves.and(cold.claimed).and(cold.evicts.implies(victimTaken)));
    cold.obey(new ColdHand.Orders(look, scout, coldMoves, takes, hotSeeks), halt);

    BitPlane.Window hotWindow = hot.window(hotCursor.name, hotCursor.word, hotCursor.arrived);
    BitPlane.Window usedWindow =
        referenced.window(hotCursor.name, hotCursor.word, hotCursor.arrived);
    views = new RingViews(cold.hot.bits(), cold.used.bits(), hotWindow.bits(), usedWindow.bits());
    Signal isHot = hotWindow.held();
    Signal isUsed = usedWindow.held();
    Sweep sweep = new Sweep(this, hotCursor, isHot.andNot(isUsed), limit);
    when(hotMoves, sweep::step);
    limit.ifPresent(moves -> when(hotMoves, () -> moves.spend(sweep.restOfWord())));

    Signal nextWord = wire("next_word", withHotHand.mux(hotCursor.nextWord, cold.nextWord));
    Signal spared = sweep.passed.and(isHot);
    referenced.drive(
        new BitPlane.Read(mark.not(), nextWord),
        new BitPlane.Move(hotMoves, hotCursor.word, isUsed.andNot(spared)),
        new BitPlane.Mark(mark, markSlot, markValue));
    hot.drive(
        new BitPlane.Read(colour.not(), nextWord),
        new BitPlane.Move(FALSE, layout.wordOf(colourSlot), isHot),
        new BitPlane.Mark(colour, colourSlot, colourHot));

    offersVictim = output("offers_victim", cold.evicts.andNot(withHotHand));
    victim = output("victim", cold.slot);
    stop = output("stop", withHotHand.mux(sweep.slot, cold.slot));
    promotes = output("promotes", coldMoves.and(cold.promotes).andNot(halt));
    findsVictim =
        output(
            "finds_victim",
            hotSeeks.and(sweep.found).or(coldMoves.and(cold.isForced)).andNot(halt));
    Signal colourOfStop = withHotHand.mux(sweep.atStop(isHot), cold.hot.held().bit(cold.claim));
    stopIsHot = output("stop_is_hot", limit.isPresent() ? colourOfStop : withHotHand);
    endsLap = output("ends_lap", hotMoves.and(sweep.leaves).and(hotCursor.nextWord.none()));
  }
}
