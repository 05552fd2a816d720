package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** A response at the port or in a buffer. */
public record TrackedResponse(
    Signal valid,
    Signal hit,
    Signal stored,
    Signal ghost,
    Signal slot,
    Signal evicted,
    Signal evictedKey,
    Signal freed) {

  public static TrackedResponse of(Signal valid, StreamOf<Response> on) {
    return new TrackedResponse(
        valid,
        on.field(Response::hit),
        on.field(Response::stored),
        on.field(Response::ghost),
        on.field(Response::slot),
        on.field(Response::evicted),
        on.field(Response::evictedKey),
        on.fieldOrZero(Response::freed));
  }

  /** Its flags suit each other and the request, and fields that do not apply are 0. */
  public Signal isWellFormed(TrackedRequest request) {
    return allOf(
        List.of(
            stored.implies(request.mayStore().andNot(hit)),
            ghost.or(evicted).implies(stored),
            hit.or(stored).or(slot.none()),
            evicted.or(evictedKey.none().and(freed.none()))));
  }
}
