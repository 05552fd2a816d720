package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * One bit per entry, in RAM. Each hand sees its word through a window, a register that takes every
 * change at once, so it can judge a whole word in the cycle after a hit. The RAM follows a cycle
 * later, which lets a change of one bit read its word first: the RAM needs no write mask.
 *
 * <p>Nothing is cleared at reset: each bit is written when its entry is first stored, which also
 * fills the windows.
 */
public final class BitPlane {
  /** The RAM reads {@code word} for a hand. It must be off when a bit is marked. */
  public record Read(Signal isOn, Signal word) {}

  /** A hand leaves these bits in its word. */
  public record Move(Signal happens, Signal word, Signal bits) {}

  /** The bit of one entry is written. */
  public record Mark(Signal happens, Signal entry, Signal value) {}

  /** The present bits of a word. From the second cycle at that word, they are those held. */
  public record Window(Signal word, Reg held, Signal bits) {}

  public final WordLayout layout;

  private final Component in;
  private final String name;

  /** One RAM, or one for the even and one for the odd words. A single word needs none. */
  private final List<Ram> banks = new ArrayList<>();

  private final Wire lastRead;
  private final List<Window> windows = new ArrayList<>();
  private final List<Runnable> slides = new ArrayList<>();

  public BitPlane(Component in, String name, WordLayout layout) {
    this(in, name, layout, false);
  }

  /** With {@code inPairs}, an even word is read together with the odd one after it. */
  public BitPlane(Component in, String name, WordLayout layout, boolean inPairs) {
    this.in = in;
    this.name = name;
    this.layout = layout;
    lastRead = in.wire(name + "_word", layout.width());
    if (inPairs) {
      addBank(name + "_even", Sizes.ceilDiv(layout.words(), 2));
      addBank(name + "_odd", Sizes.ceilDiv(layout.words(), 2));
    } else if (layout.words() > 1) {
      addBank(name, layout.words());
    }
  }

  private void addBank(String bank, int words) {
    banks.add(
        in.ram(bank, words, layout.width(), ReadDuringWrite.NEW_DATA).purpose(Storage.POLICY));
  }

  /** The present bits of the word that a hand is in. */
  public Signal window(WordCursor cursor) {
    return window(cursor.name, cursor.word, cursor.arrived).bits;
  }

  /** A window on {@code word}, which was read in the cycle before it has {@code arrived}. */
  public Window window(String hand, Signal word, Signal arrived) {
    Reg held = in.reg(hand + "_" + name + "_held", layout.width());
    Signal bits = in.wire(hand + "_" + name, banks.isEmpty() ? held : arrived.mux(lastRead, held));
    var window = new Window(word, held, bits);
    windows.add(window);
    return window;
  }

  /**
   * In a cycle of {@code slides}, a window takes these bits, whatever a move leaves in its word.
   */
  public void slide(Window window, Signal slides, Signal bits) {
    this.slides.add(() -> in.when(slides, () -> window.held.next(bits)));
  }

  /** The word that was read in the last cycle. */
  public Signal lastRead() {
    return lastRead;
  }

  /** Of a plane in pairs, the odd word of the pair that was. */
  public Signal lastOddRead() {
    return banks.get(1).data();
  }

  /** A cycle has a move or a mark, but not both. Call it once, after all windows exist. */
  public void drive(Read read, Move move, Mark mark) {
    Signal moved = in.wire(name + "_moved", move.bits);
    Signal markedWord = layout.wordOf(mark.entry);
    for (Window window : windows) {
      window.held.next(move.happens.and(move.word.eq(window.word)).mux(moved, window.bits));
    }
    slides.forEach(Runnable::run);
    // Whether there is a mark is known last.
    for (Window window : windows) {
      Signal marked = with(window.bits, layout.bitOf(mark.entry), mark.value);
      in.when(mark.happens.and(markedWord.eq(window.word)), () -> window.held.next(marked));
    }
    if (banks.isEmpty()) {
      lastRead.set(windows.get(0).held);
      return;
    }

    Signal bit = oneHot(late("offset", layout.offsetOf(mark.entry)), layout.width());
    Signal writes = in.delay(name + "_late_write", move.happens.or(mark.happens), 0);
    Signal word = late("word", read.isOn.mux(move.word, markedWord));
    Signal bits =
        late("is_move", move.happens)
            .mux(late("bits", moved), with(lastRead, bit, late("value", mark.value)));
    access(in.wire(name + "_read_word", read.isOn.mux(read.word, markedWord)), writes, word, bits);
  }

  private void access(Signal readWord, Signal writes, Signal word, Signal bits) {
    if (banks.size() == 1) {
      lastRead.set(banks.get(0).read(TRUE, readWord));
      banks.get(0).write(writes, word, bits);
      return;
    }
    int rowBits = word.width() - 1;
    for (int bank = 0; bank < banks.size(); bank++) {
      banks.get(bank).read(TRUE, readWord.high(rowBits));
      banks.get(bank).write(writes.and(word.bit(0).eq(bank)), word.high(rowBits), bits);
    }
    lastRead.set(late("is_odd", readWord.bit(0)).mux(lastOddRead(), banks.get(0).data()));
  }

  private Signal late(String what, Signal value) {
    return in.delay(name + "_late_" + what, value);
  }

  private static Signal with(Signal word, Signal bit, Signal value) {
    return word.andNot(bit).or(bit.gate(value));
  }
}
