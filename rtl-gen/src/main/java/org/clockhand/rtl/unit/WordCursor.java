package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Where a hand is: in which RAM word, and before which of its entries. */
public final class WordCursor {
  public final String name;
  public final WordLayout layout;
  public final Reg word;
  public final Signal nextWord;

  public final Reg ahead;

  public final Reg arrived;

  public WordCursor(Component in, String name, WordLayout layout) {
    this.name = name;
    this.layout = layout;
    word = in.reg(name + "_word", layout.wordBits(), 0).comment("The word that the hand is in.");
    nextWord = in.wire(name + "_next_word", wrapIncrement(word, layout.words()));
    ahead =
        in.reg(name + "_ahead", layout.width(), layout.liveBits(0))
            .comment("The entries of its word that the hand has yet to pass.");
    arrived =
        in.reg(name + "_arrived", 1, 0)
            .comment("The hand has just entered its word, whose bits are on the RAM's output.");
    arrived.next(false);
  }

  /** Moves on; the RAM must be reading {@link #nextWord} in this cycle. */
  public void leave() {
    word.next(nextWord);
    ahead.next(layout.liveBits(nextWord));
    arrived.next(true);
  }

  /** For proofs, of a ring of one word: the hand is in it, before some entry. */
  public Signal isInOneWord() {
    return Bits.isRest(ahead, layout.entries()).and(word.none());
  }
}
