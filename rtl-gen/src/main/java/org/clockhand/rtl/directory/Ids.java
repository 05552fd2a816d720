package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.CoreShape;
import org.clockhand.rtl.hdl.Signal;

/**
 * Numbers the keys that an index holds. An id is a position, with one more bit at the bottom if
 * there are ghosts, which is set for them.
 */
public record Ids(CoreShape shape) {
  /** What the Verilog says of ids. */
  static String meaning(CoreShape shape) {
    return shape.ghostKeys()
        ? "An id is a position above one more bit, which is set for a ghost."
        : "An id is a position.";
  }

  public int bits() {
    return addressBits(shape.keys());
  }

  public Signal ofEntry(Signal position) {
    return shape.ghostKeys() ? concat(position, FALSE).low(bits()) : position;
  }

  public int ofEntry(int position) {
    return shape.ghostKeys() ? 2 * position : position;
  }

  public Signal ofGhost(Signal position) {
    return concat(position, TRUE).low(bits());
  }

  public Signal isGhost(Signal id) {
    return shape.ghostKeys() ? id.bit(0) : FALSE;
  }

  public boolean isGhost(int id) {
    return shape.ghostKeys() && id % 2 == 1;
  }

  public Signal positionOf(Signal id) {
    return id.shiftRight(shape.ghostKeys() ? 1 : 0).resize(shape.positionBits());
  }
}
