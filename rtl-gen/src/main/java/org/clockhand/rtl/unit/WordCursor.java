package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The RAM word that a hand is in. */
public final class WordCursor {
  public final String name;
  public final Reg word;
  public final Signal nextWord;

  /** Set in the first cycle in a word, when its bits are still on the RAM's output. */
  public final Reg arrived;

  public WordCursor(Component in, String name, WordLayout layout) {
    this.name = name;
    word = in.reg(name + "_word", layout.wordBits(), 0);
    nextWord = in.wire(name + "_next_word", wrapIncrement(word, layout.words()));
    arrived = in.reg(name + "_arrived", 1, 0);
    arrived.next(false);
  }

  /** Moves on; the RAM must be reading {@link #nextWord} in this cycle. */
  public void leave() {
    word.next(nextWord);
    arrived.next(true);
  }
}
