package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Ties the ports to the inside: where each waiting request is, and what the buffers hold. */
final class FlowLemmas {
  private final Claims claims;
  private final PortClaims ports;
  private final Probe skid;
  private final Response skidded;

  FlowLemmas(Claims claims, Probe engine, PortClaims ports) {
    this.claims = claims;
    this.ports = ports;
    skid = engine.instance("skid");
    skidded = Response.of(ports.spec, skid.reg("empty").not(), field -> skid.reg("held_" + field));
  }

  /** {@link #claimBuffers} for an engine whose requests wait in a key index. */
  Contents claimAround(IndexState index) {
    Signal anyInside =
        anyOf(
            List.of("enter", "mix", "search", "check", "head").stream()
                .map(stage -> index.probe.reg(stage + "_valid"))
                .toList());
    claims.promise(
        "clearing_is_quiet",
        index.probe.reg("clearing").implies(anyInside.or(index.live.any()).not()));
    claims.promise("store_has_room", index.claimed.implies(skidded.valid().not()));
    lean("head_is_right", "key_is_unique", "grant_is_prepared", "refusal_has_its_cause");
    return claimBuffers(oldestFirst(index.probe), index.headIsCrowdedOut());
  }

  /**
   * Returns the contents after the buffered responses.
   *
   * @param inside the places of the requests that have no response yet, oldest first
   * @param crowdedOut whether the oldest of them finds its buckets full
   */
  Contents claimBuffers(List<Request> inside, Signal crowdedOut) {
    claims.lemma("buffers_fill_in_order", skidded.valid().implies(ports.response.valid()));
    claims.lemma("requests_keep_their_order", order(inside));

    Request second = ports.waiting.get(1);
    Contents before = ports.directory.after(ports.waiting.get(0), ports.response);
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
    claims.in.when(skid.wire("out_ready"), () -> ports.excused.next(leaving));
    return skiddedExcuse;
  }

  /** The index holds just the keys that the responses told of. */
  void claimKeys(IndexState index, Contents buffered) {
    Directory now = (Directory) buffered;
    List<Signal> same = new ArrayList<>(List.of(now.used().eq(index.liveSlots())));
    for (int slot = 0; slot < index.entries; slot++) {
      same.add(
          now.used().bit(slot).implies(now.keys().get(slot).eq(index.keyOf(index.idOfSlot(slot)))));
    }
    claims.lemma("responses_tell_the_keys", index.burying.or(allOf(same)));
  }

  /** The claims about responses lean on each other, on the order, and on these. */
  void lean(String... others) {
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

  private static List<Request> oldestFirst(Probe index) {
    List<Request> ring =
        List.of(
            Request.inStage(index, "head"),
            Request.inStage(index, "check"),
            Request.inStage(index, "search"));
    Turn turn = Turn.of(index);
    List<Request> oldestFirst = new ArrayList<>();
    for (int age = 0; age < ring.size(); age++) {
      Request unturned = ring.get((age + 1) % ring.size()).orElse(turn.third(), ring.get(age));
      oldestFirst.add(ring.get((age + 2) % ring.size()).orElse(turn.second(), unturned));
    }
    oldestFirst.add(Request.inStage(index, "mix"));
    oldestFirst.add(Request.inStage(index, "enter"));
    return oldestFirst;
  }

  private List<Signal> order(List<Request> oldestFirst) {
    int bits = ports.inFlight.width();
    Signal place = ports.response.valid().zeroExtend(bits).add(skidded.valid().zeroExtend(bits));
    List<Signal> waiting = ports.waiting.stream().map(Request::packed).toList();
    List<Signal> inPlace = new ArrayList<>();
    for (Request request : oldestFirst) {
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
