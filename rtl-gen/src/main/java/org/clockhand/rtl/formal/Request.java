package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.Op;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** A request somewhere between the two ports. */
record Request(Signal valid, Signal op, Signal key) {
  /** The registers of one of the key index's stages. */
  static Request inStage(Probe index, String stage) {
    return new Request(
        index.reg(stage + "_valid"), index.reg(stage + "_op"), index.reg(stage + "_key"));
  }

  static Request unpack(Signal valid, Signal packed) {
    return new Request(valid, packed.high(2), packed.low(packed.width() - 2));
  }

  Signal packed() {
    return concat(op, key);
  }

  Signal mayStore() {
    return op.eq(Op.ACCESS.code()).or(op.eq(Op.INSERT.code()));
  }

  /** This request if {@code condition} holds, else the other. */
  Request orElse(Signal condition, Request other) {
    return unpack(condition.mux(valid, other.valid), condition.mux(packed(), other.packed()));
  }
}
