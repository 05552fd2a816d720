package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.TRUE;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Hashes;

/** Where the ghost of a hash belongs, and its fingerprint there, which is never 0. */
record GhostAddress(Signal cell, Signal fingerprint) {
  static GhostAddress of(Component in, String name, FlagShape shape, Signal hash) {
    Signal cell = Hashes.scaled(hash.low(hash.width() - shape.cellBits()), shape.cells());
    return new GhostAddress(in.wire(name + "_cell", cell), nonZero(hash.high(shape.cellBits())));
  }

  private static Signal nonZero(Signal bits) {
    return bits.width() == 1 ? TRUE : bits.or(bits.none().zeroExtend(bits.width()));
  }
}
