package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Contents;
import org.clockhand.rtl.formal.Deadlines;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.formal.FlowLemmas;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.Request;
import org.clockhand.rtl.formal.SlotKeys;
import org.clockhand.rtl.hdl.Signal;

/** All that is claimed of an engine around a key index, whatever gives that its orders. */
public final class IndexClaims {
  public final IndexState index;
  public final PortClaims ports;

  /** The contents after every response so far, buffered or not. */
  public final Contents buffered;

  private final Claims claims;
  private final TracedKey traced;

  /**
   * @param longestWait the most cycles that a request waits at the head
   * @param otherClearing the cycles after a reset for which something else holds requests out
   */
  public IndexClaims(
      Claims claims,
      EngineClaims.Outside engine,
      KeyIndex hardware,
      int longestWait,
      int otherClearing) {
    this.claims = claims;
    index = new IndexState(claims.in, hardware);
    Deadlines deadlines = TimeLemmas.deadlines(index, longestWait, otherClearing);
    ports = new PortClaims(claims, engine, deadlines, PortClaims.MOST_IN_FLIGHT);
    traced = TracedKey.follow(claims.in, index, ports.anyKey);
    TableLemmas.claim(claims, index, traced);
    new RingLemmas(claims, index, traced).claim();
    TimeLemmas.claim(claims, index, ports, longestWait, deadlines.clearing());
    OrderContract.claim(claims, index);

    List<Request> inside = oldestFirst(hardware.ring);
    Signal anyInside = anyOf(inside.stream().map(Request::valid).toList());
    claims.promise(
        "clearing_is_quiet", hardware.clearing.implies(anyInside.or(index.live.any()).not()));
    claims.promise("store_has_room", index.claimed.implies(engine.skid().in.ready()));
    FlowLemmas flow = new FlowLemmas(claims, engine.skid(), ports);
    flow.lean("head_is_right", "key_is_unique", "refusal_has_its_cause");
    buffered = flow.claimBuffers(inside, index.headIsCrowdedOut());
  }

  /** A bit for each id in use that has the prover's key. */
  public Signal tracedIds() {
    return traced.ids();
  }

  public List<Signal> keyDependent() {
    KeyIndex hardware = index.hardware;
    IndexTable table = hardware.tables.get(0);
    return List.of(
        hardware.found,
        hardware.candidate,
        hardware.ring.checkIsStale,
        table.matching,
        table.occupied);
  }

  /** The index holds just the keys that the responses told of, each with its slot. */
  void claimKeys() {
    SlotKeys told = (SlotKeys) buffered;
    int entries = index.liveEntries.width();
    List<Signal> same = new ArrayList<>();
    Signal slots = zeros(entries);
    for (int position = 0; position < entries; position++) {
      Signal slot = index.slotOf(position);
      Signal isLive = index.liveEntries.bit(position);
      Signal key = index.holders.keyOf(index.hardware.ids.ofEntry(position));
      same.add(
          isLive.implies(
              slot.lt(entries).andNot(slots.bit(slot)).and(told.slotsOf(key).bit(slot))));
      slots = slots.or(oneHot(slot, entries).gate(isLive));
    }
    same.add(told.used().eq(slots));
    index.hardware.slotMap.ifPresent(map -> same.add(map.free.leaves(told.used())));
    claims.lemma("responses_tell_the_keys", index.rests.implies(allOf(same)));
  }

  private static List<Request> oldestFirst(LookUpRing stages) {
    List<Request> ring =
        Stream.of(stages.head, stages.check, stages.search)
            .map(stage -> stage.request().claimed())
            .toList();
    List<Request> oldestFirst = new ArrayList<>();
    for (int age = 0; age < ring.size(); age++) {
      Request unturned = ring.get((age + 1) % ring.size()).orElse(stages.turnEnds(), ring.get(age));
      oldestFirst.add(ring.get((age + 2) % ring.size()).orElse(stages.midTurn, unturned));
    }
    oldestFirst.add(stages.mix.claimed());
    oldestFirst.add(stages.enter.claimed());
    return oldestFirst;
  }
}
