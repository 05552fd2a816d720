package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;

/** A response at the port or in a buffer. */
public record Response(
    Signal valid,
    Signal hit,
    Signal stored,
    Signal ghost,
    Signal slot,
    Signal evicted,
    Signal evictedKey,
    Signal freed) {

  public static Response of(EngineSpec spec, Signal valid, Function<String, Signal> field) {
    return new Response(
        valid,
        field.apply("hit"),
        field.apply("stored"),
        field.apply("ghost"),
        field.apply("slot"),
        field.apply("evicted"),
        field.apply("evicted_key"),
        spec.freedBits() > 0 ? field.apply("freed") : FALSE);
  }

  /** Its flags suit each other and the request, and fields that do not apply are 0. */
  public Signal isWellFormed(Request request) {
    return allOf(
        List.of(
            stored.implies(request.mayStore().andNot(hit)),
            ghost.or(evicted).implies(stored),
            hit.or(stored).or(slot.none()),
            evicted.or(evictedKey.none().and(freed.none()))));
  }
}
