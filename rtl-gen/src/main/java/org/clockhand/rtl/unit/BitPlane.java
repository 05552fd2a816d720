package org.clockhand.rtl.unit;

import java.util.ArrayList;
import org.clockhand.rtl.hdl.Component;
import java.util.List;
import java.util.Optional;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.TRUE;
/**
 * One bit per entry, in RAM. Each hand sees its word through a window, a register that takes every
 * change at once, so it can judge a whole word in the cycle after a hit. The RAM follows a cycle
 * later, which lets a change of one bit read its word first: the RAM needs no write mask.
 *
 * <p>Nothing is cleared at reset: each bit is written when its entry is first stored, which also
 * fills the windows, as all hands start in word 0.
 */
public final class BitPlane {
  /** A hand leaves these bits in its word, and reads the next word in case it goes there. */
  public record Move(Signal happens, Signal word, Signal nextWord, Signal bits) {}

  /** The bit of one entry is written. */
  public record Mark(Signal happens, Signal entry, Signal value) {}

  /** The present bits of a hand's word. From its second cycle there, they are those held. */
public record Window(Signal word, Reg held, Signal bits) {}

public final WordLayout layout;


  private final Component in;
  private final String name;
  
  private final Optional<Ram> ram;
  private final List<Window> windows = new ArrayList<>();

  public BitPlane(Component in, String name, WordLayout layout) {
    this.in = in;
    this.name = name;
    this.layout = layout;
    ram =
        layout.words() == 1
            ? Optional.empty()
            : Optional.of(in.ram(name, layout.words(), layout.width(), ReadDuringWrite.NEW_DATA));
    ram.ifPresent(words -> words.purpose(Storage.POLICY));
  }

  /** The present bits of the word that a hand is in. */
  public Signal window(WordCursor cursor) {
return window(cursor.name, cursor.word, cursor.arrived).bits;
}

/** A window on {@code word}, which was read in the cycle before the hand has {@code arrived}. */
public Window window(String hand, Signal word, Signal arrived) {
String prefix = hand + "_" + name;
Reg held = in.reg(prefix + "_held", layout.width());
Signal bits = in.wire(prefix, ram.map(words -> arrived.mux(words.data(), held)).orElse(held));
var window = new Window(word, held, bits);
windows.add(window);
return window;
}

/** The word that was read for a hand in the last cycle. Call it after making a window. */
public Signal lastRead() { return ram.map(Ram::data).orElse(windows.get(0).held); }

  /** A cycle has a move or a mark, but not both. Call it once, after all windows exist. */
  public void write(Move move, Mark mark) {
    Signal moved = in.wire(name + "_moved", move.bits);
    Signal markedWord = layout.wordOf(mark.entry);
    for (Window window : windows) {
      Signal word = window.word;
      Signal marked = layout.bitOf(mark.entry).gate(mark.happens.and(markedWord.eq(word)));
      window.held.next(
          move.happens.and(move.word.eq(word)).mux(moved, with(window.bits, marked, mark.value)));
    }
    ram.ifPresent(
        words -> {
          Signal read = words.read(TRUE, mark.happens.mux(markedWord, move.nextWord));
          Signal bit = oneHot(late("offset", layout.offsetOf(mark.entry)), layout.width());
          words.write(
              in.delay(name + "_late_write", move.happens.or(mark.happens), 0),
              late("word", mark.happens.mux(markedWord, move.word)),
              late("is_mark", mark.happens)
                  .mux(with(read, bit, late("value", mark.value)), late("bits", moved)));
        });
  }

  private Signal late(String what, Signal value) {
    return in.delay(name + "_late_" + what, value);
  }

  private static Signal with(Signal word, Signal bit, Signal value) {
    return word.andNot(bit).or(bit.gate(value));
  }
}
