package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** RXI's lemmas describe it between requests. The induction steps over one whole request. */
final class RxiClaims {
  /** It takes a request only while the second of its two buffers is free. */
  private static final int MOST_IN_FLIGHT = 2;

  /** The cycles from taking a request to offering its response, beside the two scans. */
  private static final int OVERHEAD = 11;

  private RxiClaims() {}

  static List<Claim> claim(Component in, Engine engine, EngineSpec spec) {
    int files = RxiShape.of(spec).objects();
    int longest = spec.entries() + files + OVERHEAD;
    Claims claims = new Claims(in, longest + 3);
    PortClaims ports =
        new PortClaims(
            claims, engine, spec, new Deadlines(0, longest + 1, longest), MOST_IN_FLIGHT);
    Probe policy = Probe.of(engine).instance("policy");
    Signal busy = policy.reg("phase").any();
    Request served = new Request(busy, policy.reg("op"), policy.reg("key"));

    FlowLemmas flow = new FlowLemmas(claims, Probe.of(engine), ports);
    claims.promise("request_has_room", busy.implies(policy.wire("rsp_ready")));
    Contents buffered = flow.claimBuffers(List.of(served), FALSE);
    Contents contents = InnerClaims.claim(claims, policy, served, ports, buffered, FALSE);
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
    claimRest(claims, policy, busy, files, spec.entries());
    Signal size = policy.reg("size");
    Signal used = ones(spec.entries()).shiftLeft(size).not();
    Signal ends = policy.reg("oldest").or(policy.reg("youngest"));
    Walk ages =
        Walk.between(policy.reg("oldest"), policy.reg("youngest"), size, policy.ram("younger"));
    claims.contract("ages_are_whole", busy.or(ages.covers(used).and(size.any().or(ends.none()))));
    List<Signal> keys =
        IntStream.range(0, spec.entries()).mapToObj(policy.ram("keys")::word).toList();
    claims.contract(
        "slots_hold_the_keys",
        busy.or(contents.canonical().eq(new Directory(used, keys).canonical())));
    return claims.close();
  }

  private static void claimRest(Claims claims, Probe policy, Signal busy, int files, int entries) {
    List<Signal> bounded = new ArrayList<>();
    List<Signal> moving = new ArrayList<>(List.of(policy.reg("updating")));
    for (Probe scanner : List.of(policy, policy.instance("counts0"), policy.instance("counts1"))) {
      int capacity = bounded.isEmpty() ? entries : files;
      bounded.add(scanner.reg("size").le(capacity).and(scanner.reg("unread").le(capacity)));
      moving.add(scanner.reg("unread").any().or(scanner.reg("comparing")));
    }
    for (String stage : List.of("valid1", "valid2", "valid3", "under_way")) {
      moving.add(policy.instance("victim").reg(stage));
    }
    claims.contract("rests_between_requests", allOf(bounded), anyOf(moving).implies(busy));
  }
}
