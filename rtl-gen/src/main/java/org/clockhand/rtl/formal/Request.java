package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.Op;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** A request somewhere between the two ports. */
public record Request(Signal valid, Signal op, Signal key) {
  public static Request on(Stream requests) {
    return new Request(requests.fire(), requests.field("op"), requests.field("key"));
  }

  /** A request as wide as this one, from what {@link #packed} gave. */
  Request unpack(Signal isValid, Signal packed) {
    return new Request(isValid, packed.high(op.width()), packed.low(key.width()));
  }

  public Signal packed() {
    return concat(op, key);
  }

  public Signal mayStore() {
    return is(Op.ACCESS).or(is(Op.INSERT));
  }

  public Signal removes() {
    return op.width() > 2 ? is(Op.REMOVE) : FALSE;
  }

  private Signal is(Op wanted) {
    return op.eq(wanted.code());
  }

  /** This request if {@code condition} holds, else the other. */
  public Request orElse(Signal condition, Request other) {
    return unpack(condition.mux(valid, other.valid), condition.mux(packed(), other.packed()));
  }
}
