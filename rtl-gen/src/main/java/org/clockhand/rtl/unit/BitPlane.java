package org.clockhand.rtl.unit;

import java.util.Optional;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * One bit per entry, in RAM. Each hand sees its word through a window, a register that follows
 * every write, so it can judge a whole word in the cycle after a hit and never reads a word being
 * written.
 *
 * <p>Nothing is cleared at reset: each bit is written when its entry is first stored, which also
 * fills the windows, as all hands start in word 0.
 */
final class BitPlane {
  final Wire write;
  final Wire writeMask;
  final Wire writeValue;

  private final Component in;
  private final String name;
  private final Signal writeWord;
  private final Optional<Signal> fetched;

  BitPlane(Component in, String name, WordLayout layout, Access access) {
    this.in = in;
    this.name = name;
    writeWord = access.writeWord();
    write = in.wire(name + "_write", 1);
    writeMask = in.wire(name + "_write_mask", layout.width());
    writeValue = in.wire(name + "_write_value", 1);
    if (layout.words() == 1) {
      fetched = Optional.empty();
    } else {
      Ram ram = in.ram(name, layout.words(), layout.width(), ReadDuringWrite.UNDEFINED);
      ram.purpose(Storage.POLICY);
      ram.write(write, writeWord, writeValue.repeat(layout.width()), writeMask);
      fetched = Optional.of(ram.read(access.read(), access.readWord()));
    }
  }

  /** The addresses, which the planes of one ring share. */
  record Access(Signal read, Signal readWord, Signal writeWord) {}

  /** The present bits of the word that a hand is in. */
  Signal window(WordCursor cursor) {
    String prefix = cursor.name + "_" + name;
    Reg held = in.reg(prefix + "_held", writeMask.width());
    Signal bits = in.wire(prefix, fetched.map(data -> cursor.arrived.mux(data, held)).orElse(held));
    Signal written = write.and(writeWord.eq(cursor.word));
    held.next(Bits.painted(bits, writeMask.gate(written).named(prefix + "_written"), writeValue));
    return bits;
  }
}
