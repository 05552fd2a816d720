package org.clockhand.rtl.ndn.node.frame;

import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Counts what has entered somewhere and not yet left. */
public final class Levels {
  private Levels() {}

  /** A register that holds from 0 to {@code most}. */
  public static Reg of(Component in, String name, int most, Signal rises, Signal falls) {
    Reg level = in.reg(name, Sizes.addressBits(most + 1L), 0);
    in.when(rises.ne(falls), () -> level.next(rises.mux(level.add(1), level.sub(1))));
    return level;
  }
}
