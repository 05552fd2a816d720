package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.List;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Signal;

/** A cell or a record as the memory holds it. {@link AxiIndexShape} gives the places. */
record MemoryWord(Signal bits) {
  static final int BITS = AxiIndexShape.WORD_BYTES * Byte.SIZE;
  static final int BEAT_BITS = AxiIndexShape.BEAT_BYTES * Byte.SIZE;

  /** The width of a word's place in its beat. */
  static final int LANE_BITS = addressBits(AxiIndexShape.BEAT_WORDS);

  private static final int LINK = 64;
  private static final int SLOT = 96;
  private static final int USED = 127;

  static MemoryWord of(Signal key, Signal link, Signal slot, Signal used) {
    return new MemoryWord(
        concat(
            used,
            slot.zeroExtend(USED - SLOT),
            link.zeroExtend(SLOT - LINK),
            key.zeroExtend(LINK)));
  }

  static List<MemoryWord> in(Signal beat) {
    return split(beat, BITS).stream().map(MemoryWord::new).toList();
  }

  Signal key(Field key) {
    return bits.low(key.bits());
  }

  /** The number of a cell's record, or of a record's cell. */
  Signal link(Field link) {
    return bits.slice(LINK + link.bits() - 1, LINK);
  }

  /** A bit that is 0 if this design has no such field. */
  Signal slot(Field slot) {
    return slot.isPresent() ? bits.slice(SLOT + slot.bits() - 1, SLOT) : FALSE;
  }

  Signal used() {
    return bits.bit(USED);
  }
}
