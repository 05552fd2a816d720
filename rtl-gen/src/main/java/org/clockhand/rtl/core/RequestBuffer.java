package org.clockhand.rtl.core;

import java.util.Locale;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/** Lets a core take one request before it can start on it. */
final class RequestBuffer {
  private static final String HEADING = "Request buffer";

  final StreamOf<CoreRequest> out;

  final Reg holds;

  final Wire mayChange;

  private final Component in;
  private final StreamOf<CoreRequest> requests;

  RequestBuffer(Component in, StreamOf<CoreRequest> requests) {
    this.in = in;
    this.requests = requests;
    in.section(
        HEADING,
        "Whether the core can start on a request is known late in the cycle. So one request may"
            + " wait here, and req_ready still comes from registers. The stream next is the request that is held, or else the one being taken.");
    out = StreamOf.wires(in, "next", requests.bundle());
    mayChange =
        in.wire("may_change", 1)
            .comment(
                "The core can start on a newcomer or a removal. That is known sooner than for a use.");
    holds = in.reg("holds_request", 1, 0).comment("A request waits here.");
    holds.next(out.stalled());
    out.valid().set(holds.or(requests.fire()));
    for (Stream.Field field : requests.fields()) {
      Signal offered = requests.field(field.name());
      Reg held = in.reg("held_" + field.name(), field.width()).comment("Its " + field.name() + ".");
      in.when(holds.not(), () -> held.next(offered));
      out.field(field.name()).set(holds.mux(held, offered));
    }
  }

  /** The core starts on a request with this operation. */
  Signal starts(CoreOp op) {
    return out.valid()
        .and(out.field(CoreRequest::op).is(op))
        .and(op == CoreOp.USE ? out.ready() : mayChange)
        .named("starts_" + op.name().toLowerCase(Locale.ROOT));
  }

  /** For proofs: it holds a request with this operation. */
  Signal holds(CoreOp op) {
    return holds.and(out.field(CoreRequest::op).is(op));
  }

  /** Takes a request while it is empty and {@code isOpen}. Call it once. */
  void open(Signal isOpen) {
    in.section(HEADING);
    requests.ready().set(isOpen.andNot(holds));
  }
}
