package org.clockhand.rtl.unit;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** A hand that moves, in one cycle, past the first stop in its word or else out of the word. */
public final class Sweep {
  /** The entries of the word that the hand has yet to pass. */
  public final Reg ahead;

  public final Signal found;
  public final Signal slot;

  /** The entries that a step passes, the stop included. */
  public final Signal passed;

  /** A step takes the hand out of its word. */
  public final Signal leaves;

  private final Component in;
  private final WordCursor cursor;
  private final WordLayout layout;
  private final Signal candidates;

  public Sweep(Component in, WordCursor cursor, WordLayout layout, Signal stops) {
    this.in = in;
    this.cursor = cursor;
    this.layout = layout;
    String name = cursor.name;
    ahead = in.reg(name + "_ahead", layout.width(), layout.liveBits(0));
    candidates = in.wire(name + "_candidates", stops.and(ahead));
    found = in.wire(name + "_found", candidates.any());
    slot = layout.entryAt(cursor.word, Bits.firstIndex(name + "_stop", candidates));
    passed = in.wire(name + "_passed", ahead.and(Bits.throughFirst(name, candidates)));
    leaves = in.wire(name + "_leaves", candidates.and(ahead.shiftRight(1)).none());
  }

  public void step() {
    in.when(leaves, this::leaveWord).otherwise(() -> ahead.next(ahead.andNot(passed)));
  }

  public void leaveWord() {
    cursor.leave();
    ahead.next(layout.liveBits(cursor.nextWord));
  }

  /** The word's bit at the stop, or 0 if there is none. */
  public Signal atStop(Signal word) {
    return Bits.atFirst(candidates, word.and(candidates));
  }

  /** For proofs, of a ring of one word: the hand is in it, before some entry. */
  public Signal isInOneWord() {
    return Bits.isRest(ahead, layout.entries()).and(cursor.word.none());
  }

  /** Steps, but stops short of the entries in {@code rest}, which must hold no stop. */
  public void stepUpTo(Signal rest) {
    ahead.next(ahead.andNot(passed).or(rest));
  }
}
