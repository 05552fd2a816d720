package org.clockhand.rtl.core;

import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;

/**
 * Lets a core take one request before it can start on it. Whether it can start may then be known
 * late in the cycle, and {@code req_ready} still comes from registers.
 */
final class RequestBuffer {
  /** The request that is held, or else the one that is being taken. */
  final Stream out;

  final Reg holds;

  /** The core can start on a newcomer or a removal. That is known sooner than for a use. */
  final Wire mayChange;

  private final Stream requests;

  RequestBuffer(Component in, Stream requests) {
    this.requests = requests;
    out = Stream.wires(in, "next", requests.fields());
    mayChange = in.wire("may_change", 1);
    holds = in.reg("holds_request", 1, 0);
    holds.next(out.stalled());
    out.valid().set(holds.or(requests.fire()));
    for (Stream.Field field : requests.fields()) {
      Signal offered = requests.field(field.name());
      Reg held = in.reg("held_" + field.name(), field.width());
      in.when(holds.not(), () -> held.next(offered));
      out.field(field.name()).set(holds.mux(held, offered));
    }
  }

  /** The core starts on a request with this operation. */
  Signal starts(CoreOp op) {
    return out.valid()
        .and(Streams.carries(out, op))
        .and(op == CoreOp.USE ? out.ready() : mayChange);
  }

  /** For proofs: it holds a request with this operation. */
  Signal holds(CoreOp op) {
    return holds.and(Streams.carries(out, op));
  }

  /** Takes a request while it is empty and {@code isOpen}. Call it once. */
  void open(Signal isOpen) {
    requests.ready().set(isOpen.andNot(holds));
  }
}
