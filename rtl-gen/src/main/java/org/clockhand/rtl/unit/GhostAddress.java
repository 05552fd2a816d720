package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.TRUE;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/** Where a key's ghost belongs, and its fingerprint there, which is never 0. */
record GhostAddress(Signal cell, Signal fingerprint) {
  static GhostAddress of(Component in, FlagShape shape, Signal key) {
    Signal twist = in.wire("twist", Hashes.linear(shape.twist(), key));
    int bits = shape.linear().outputBits();
    Signal linear = in.wire("linear", Hashes.linear(shape.linear(), key));
    Signal hash = in.wire("hash", linear.xor(twist.low(bits).and(twist.high(bits))));
    return new GhostAddress(
        in.wire("cell_index", Hashes.scaled(hash.low(bits - shape.cellBits()), shape.cells())),
        nonZero(hash.high(shape.cellBits())));
  }

  private static Signal nonZero(Signal bits) {
    return bits.width() == 1 ? TRUE : bits.or(bits.none().zeroExtend(bits.width()));
  }
}
