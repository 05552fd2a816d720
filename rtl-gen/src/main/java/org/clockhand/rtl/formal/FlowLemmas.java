package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Ties the ports to the inside: where each waiting request is, and what the buffers hold. */
public final class FlowLemmas {
  private final Claims claims;
  private final PortClaims ports;
  private final EngineClaims.Skid skid;
  private final TrackedResponse skidded;

  public FlowLemmas(Claims claims, EngineClaims.Skid skid, PortClaims ports) {
    this.claims = claims;
    this.ports = ports;
    this.skid = skid;
    skidded = TrackedResponse.of(skid.holds(), skid.out());
  }

  /**
   * Returns the contents after the buffered responses.
   *
   * @param inside the places of the requests that have no response yet, oldest first
   * @param crowdedOut whether the oldest of them finds its buckets full
   */
  public Contents claimBuffers(List<TrackedRequest> inside, Signal crowdedOut) {
    claims.lemma("buffers_fill_in_order", skidded.valid().implies(ports.response.valid()));
    claims.lemma("requests_keep_their_order", order(inside));

    TrackedRequest second = ports.waiting.get(1);
    Contents before = ports.contents.after(ports.waiting.get(0), ports.response);
    claims.lemma(
        "buffered_response_is_right",
        skidded.valid().implies(before.allows(second, skidded, ports.anyKey, carry(crowdedOut))));

    return before.after(second, skidded);
  }

  /** Moves an excuse through the buffers with its response, and returns that of the skidded one. */
  private Signal carry(Signal excuse) {
    Reg skiddedExcuse = claims.in.reg("skidded_excuse", 1, 0);
    Signal leaving = skidded.valid().mux(skiddedExcuse, excuse);
    skiddedExcuse.next(leaving);
    claims.in.when(skid.out().ready(), () -> ports.excused.next(leaving));
    return skiddedExcuse;
  }

  /** The claims about responses lean on each other, on the order, and on these. */
  public void lean(String... others) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "one_response_each",
                "residency",
                "stable_slots",
                "buffered_response_is_right",
                "responses_tell_the_keys"));
    List<String> premises = new ArrayList<>(names);
    names.addAll(List.of("stores_absent_keys", "free_slots_first"));
    premises.addAll(List.of("buffers_fill_in_order", "requests_keep_their_order"));
    premises.addAll(List.of(others));
    names.forEach(name -> claims.leans(name, premises.toArray(String[]::new)));
    claims.leans("requests_keep_their_order", "buffers_fill_in_order");
  }

  private List<Signal> order(List<TrackedRequest> oldestFirst) {
    int bits = ports.inFlight.width();
    Signal place = ports.response.valid().zeroExtend(bits).add(skidded.valid().zeroExtend(bits));
    List<Signal> waiting = ports.waiting.stream().map(TrackedRequest::packed).toList();
    List<Signal> inPlace = new ArrayList<>();
    for (TrackedRequest request : oldestFirst) {
      inPlace.add(
          request
              .valid()
              .implies(
                  select(place.low(addressBits(waiting.size())), waiting).eq(request.packed())));
      place = place.add(request.valid().zeroExtend(bits));
    }
    inPlace.add(place.eq(ports.inFlight));
    return inPlace;
  }
}
