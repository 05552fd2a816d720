package org.clockhand.rtl.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * One bit per entry, in RAM. Each hand sees its word through a window, a register that follows
 * every write, so it can judge a whole word in the cycle after a hit and never reads a word being
 * written.
 *
 * <p>Nothing is cleared at reset: each bit is written when its entry is first stored, which also
 * fills the windows, as all hands start in word 0.
 */
public final class BitPlane {
  /** The addresses, which the planes of one ring share. A moving hand reads its next word. */
  public record Access(Signal handMoves, Signal readWord, Signal writeWord) {}

  private record Window(WordCursor cursor, String name, Reg held, Signal bits) {}

  private final Component in;
  private final String name;
  private final int width;
  private final Access access;
  private final Optional<Ram> ram;
  private final List<Window> windows = new ArrayList<>();

  public BitPlane(Component in, String name, WordLayout layout, Access access) {
    this.in = in;
    this.name = name;
    this.access = access;
    width = layout.width();
    ram =
        layout.words() == 1
            ? Optional.empty()
            : Optional.of(in.ram(name, layout.words(), width, ReadDuringWrite.UNDEFINED));
    ram.ifPresent(words -> words.purpose(Storage.POLICY).read(access.handMoves, access.readWord));
  }

  /** The present bits of the word that a hand is in. */
  public Signal window(WordCursor cursor) {
    String prefix = cursor.name + "_" + name;
    Reg held = in.reg(prefix + "_held", width);
    Signal bits =
        in.wire(prefix, ram.map(words -> cursor.arrived.mux(words.data(), held)).orElse(held));
    windows.add(new Window(cursor, prefix, held, bits));
    return bits;
  }

  /**
   * Writes a whole word if its hand {@code moves}, or else one bit if {@code marks}. Call it once,
   * after all windows exist. Masking a hand's write would put its search before the RAM's write
   * enable.
   */
  public void write(Signal moves, Signal handBits, Signal marks, Signal markBit, Signal markValue) {

    Signal write = in.wire(name + "_write", moves.or(marks));
    Signal mask = in.wire(name + "_write_mask", markBit.or(moves.repeat(width)));
    Signal data = in.wire(name + "_write_data", moves.mux(handBits, markValue.repeat(width)));
    ram.ifPresent(words -> words.write(write, access.writeWord, data, mask));
    for (Window window : windows) {
      Signal here = write.and(access.writeWord.eq(window.cursor.word));
      Signal written = in.wire(window.name + "_written", mask.gate(here));
      window.held.next(window.bits.andNot(written).or(data.and(written)));
    }
  }
}
