package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** Ties the ports to the inside: where each waiting request is, and what the buffers hold. */
final class FlowLemmas {
  private FlowLemmas() {}

  static void claim(Claims claims, Probe engine, IndexState index, PortClaims ports) {
    Probe skid = engine.instance("skid");
    Response skidded = Response.of(skid.reg("empty").not(), field -> skid.reg("held_" + field));
    claims.lemma("buffers_fill_in_order", skidded.valid().implies(ports.response.valid()));
    Signal anyInside =
        anyOf(
            List.of("enter", "mix", "search", "check", "head").stream()
                .map(stage -> index.probe.reg(stage + "_valid"))
                .toList());
    claims.promise(
        "clearing_is_quiet",
        index.probe.reg("clearing").implies(anyInside.or(index.live.any()).not()));
    claims.promise("store_has_room", index.claimed.implies(skidded.valid().not()));
    claims.lemma("requests_keep_their_order", order(index.probe, ports, skidded));

    Request second = ports.waiting.get(1);
    Directory before = ports.directory.after(ports.waiting.get(0), ports.response);
    claims.lemma(
        "buffered_response_is_right",
        skidded
            .valid()
            .implies(skidded.isWellFormed(second).and(before.agreesOnSlots(second, skidded))),
        skidded
            .valid()
            .and(second.key().eq(ports.anyKey))
            .implies(before.agreesOnResidency(second, skidded)));

    Directory now = before.after(second, skidded);
    List<Signal> same = new ArrayList<>(List.of(now.used().eq(index.liveSlots())));
    for (int slot = 0; slot < index.entries; slot++) {
      same.add(
          now.used().bit(slot).implies(now.keys().get(slot).eq(index.keyOf(index.idOfSlot(slot)))));
    }
    claims.lemma("responses_tell_the_keys", index.burying.or(allOf(same)));
    for (String name :
        List.of(
            "one_response_each",
            "residency",
            "stable_slots",
            "buffered_response_is_right",
            "responses_tell_the_keys")) {
      claims.leans(
          name,
          "one_response_each",
          "residency",
          "stable_slots",
          "buffered_response_is_right",
          "responses_tell_the_keys",
          "buffers_fill_in_order",
          "requests_keep_their_order",
          "head_is_right",
          "key_is_unique",
          "grant_is_prepared");
    }
    claims.leans("requests_keep_their_order", "buffers_fill_in_order");
  }

  private static List<Signal> order(Probe index, PortClaims ports, Response skidded) {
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
