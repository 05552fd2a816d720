package org.clockhand.rtl.policy.chunk;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Contents;
import org.clockhand.rtl.formal.Deadlines;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.formal.FlowLemmas;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.SlotKeys;
import org.clockhand.rtl.formal.Stopwatch;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Walk;

/** RXI's lemmas describe it between requests. The induction steps over one whole request. */
final class RxiClaims {
  /** It takes a request only while the second of its two buffers is free. */
  private static final int MOST_IN_FLIGHT = 2;

  /** The cycles from taking a request to offering its response, beside the two scans. */
  private static final int OVERHEAD = 11;

  /** Enough for a response to pass both buffers. */
  private static final int BUFFER_DEPTH = 3;

  private RxiClaims() {}

  static EngineClaims.Stated state(RxiController rxi, EngineClaims.Outside engine) {
    Component in = engine.checker();
    EngineSpec spec = engine.spec();
    int files = RxiShape.of(spec).objects();
    int longest = spec.entries() + files + OVERHEAD;
    Claims claims = new Claims(in, BUFFER_DEPTH, longest + 3);
    PortClaims ports =
        new PortClaims(
            claims,
            engine,
            new Deadlines(0, longest + 1, longest),
            MOST_IN_FLIGHT,
            SlotKeys::follow);
    Signal busy = rxi.phase.is(RxiController.Phase.IDLE).not();
    TrackedRequest served = new TrackedRequest(busy, rxi.op, rxi.key);

    FlowLemmas flow = new FlowLemmas(claims, engine.skid(), ports);
    claims.promise("request_has_room", busy.implies(rxi.responses.ready()));
    Contents buffered = flow.claimBuffers(List.of(served), FALSE);
    Contents contents = InnerClaims.claim(claims, rxi.responses, served, ports, buffered, FALSE);
    flow.lean();

    Stopwatch working = Stopwatch.start(in, "working", longest + 1, busy);
    claims.contract(
        "serves_in_time", working.atMost(longest - 1).or(busy.not().and(working.atMost(longest))));
    claims.lemma("silence_is_work", ports.silence.leadsByAtMost(0, working));
    claims.leans("silence_is_work", "requests_keep_their_order", "buffers_fill_in_order");
    claims.leans(
        "response_time", "silence_is_work", "requests_keep_their_order", "buffers_fill_in_order");

    claims.lemma("intake_resumes", ports.shut.leadsByAtMost(1, working));
    claims.leans("request_time", "intake_resumes");
    claimRest(claims, rxi, busy, files);
    Signal size = rxi.size;
    Signal used = ones(spec.entries()).shiftLeft(size).not();
    Signal ends = rxi.oldest.or(rxi.youngest);
    Walk ages = Walk.between(rxi.oldest, rxi.youngest, size, rxi.younger);
    claims.contract("ages_are_whole", busy.or(ages.covers(used).and(size.any().or(ends.none()))));
    List<Signal> keys = IntStream.range(0, spec.entries()).mapToObj(rxi.keys::word).toList();
    claims.contract(
        "slots_hold_the_keys",
        busy.or(contents.canonical().eq(new SlotKeys(used, keys).canonical())));
    return new EngineClaims.Stated(
        claims.close(), List.of(rxi.tables.get(0).isFile, rxi.victim.isLower));
  }

  private static void claimRest(Claims claims, RxiController rxi, Signal busy, int files) {
    int entries = rxi.keys.depth();
    List<Signal> bounded = new ArrayList<>(List.of(rxi.size.le(entries), rxi.unread.le(entries)));
    List<Signal> moving = new ArrayList<>(List.of(rxi.unread.any(), rxi.comparing, rxi.updating));
    for (CountTable table : rxi.tables) {
      bounded.add(table.size.le(files).and(table.unread.le(files)));
      moving.add(table.searching.or(table.comparing));
    }
    moving.addAll(rxi.victim.stages);
    claims.contract("rests_between_requests", allOf(bounded), anyOf(moving).implies(busy));
  }
}
