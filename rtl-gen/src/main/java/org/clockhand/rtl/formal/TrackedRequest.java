package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** A request somewhere between the two ports. */
public record TrackedRequest(Signal valid, Signal op, Signal key) {
  public static TrackedRequest on(StreamOf<Request> requests) {
    return new TrackedRequest(
        requests.fire(), requests.field(Request::op), requests.field(Request::key));
  }

  /** A request as wide as this one, from what {@link #packed} gave. */
  TrackedRequest unpack(Signal isValid, Signal packed) {
    return new TrackedRequest(isValid, packed.high(op.width()), packed.low(key.width()));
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
  public TrackedRequest orElse(Signal condition, TrackedRequest other) {
    return unpack(condition.mux(valid, other.valid), condition.mux(packed(), other.packed()));
  }
}
