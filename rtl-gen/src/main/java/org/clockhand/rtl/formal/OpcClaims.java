package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/**
 * OPC has the key index's lemmas, of objects. Its own walk the lists and chains while no request
 * has begun to change them, and the induction steps over one whole request.
 */
final class OpcClaims {
  private static final int IDLE = 0;
  private static final int DECIDE = 1;
  private static final int PHASES = 6;

  /** The cycles of a store, beside those of a walk. */
  private static final int STORE = 5;

  private final Claims claims;
  private final OpcShape shape;
  private final Probe policy;
  private final IndexState index;
  private final int countBits;
  private final int longestWait;

  /** The lists are whole, and no table has been written for the request at the head. */
  private final Signal settled;

  OpcClaims(Component in, Engine engine, EngineSpec spec) {
    shape = OpcShape.of(spec);
    policy = Probe.of(engine).instance("policy");
    countBits = Sizes.addressBits(shape.mostChunks() + 1L);
    // From a state that cannot be reached, a walk ends when its counter has gone round.
    longestWait = (1 << countBits) + 2 * STORE;
    claims = new Claims(in, longestWait);
    index = new IndexState(in, policy.instance("index"), shape.objects(), spec.seed());
    Signal phase = policy.reg("phase");
    settled = phase.eq(DECIDE).or(phase.eq(IDLE).andNot(policy.instance("order").reg("linking")));
  }

  List<Claim> claim(Engine engine, EngineSpec spec) {
    Deadlines deadlines = TimeLemmas.deadlines(index, longestWait, 0);
    PortClaims ports = new PortClaims(claims, engine, spec, deadlines, PortClaims.MOST_IN_FLIGHT);
    TracedKey traced = TracedKey.follow(claims.in, index, ports.anyKey);
    TableLemmas.claim(claims, index, traced);
    new RingLemmas(claims, index, traced).claim();
    claims.promiseAlso("head_is_right", "key_is_unique");
    TimeLemmas.claim(claims, index, ports, longestWait, true);
    ReplacerContract.claim(claims, index);

    Request head = Request.inStage(index.probe, "head");
    Contents buffered = new FlowLemmas(claims, Probe.of(engine), ports).claimAround(index);
    Prefix prefix =
        (Prefix) InnerClaims.claim(claims, policy, head, ports, buffered, index.refusesHead());
    claims.promise(
        "only_first_chunks_name_objects",
        index.probe.reg("must_store").implies(policy.wire("chunk").none()));
    Signal isKnown = index.probe.reg("must_answer").and(index.probe.reg("is_hit"));
    claims.contract(
        "answers_as_the_head_leaves",
        policy.reg("phase").lt(PHASES),
        policy
            .reg("phase")
            .eq(IDLE)
            .mux(index.claimed.not(), policy.reg("is_new").mux(index.claimed, isKnown)),
        policy
            .wire("rsp_valid")
            .and(policy.wire("rsp_ready"))
            .eq(index.headKnown.and(index.probe.wire("advance"))));

    Signal cached = claimObjects();
    claimChunks(cached, traced, prefix);
    Response response = ports.response;
    if (!shape.fixed()
        && shape.objects() > 1
        && shape.mostChunks() > 1
        && shape.objects() * shape.mostChunks() > shape.entries()) {
      claims.cover("steal", policy.wire("shortens"));
    }
    if (shape.mostChunks() > 1 && (shape.fixed() || shape.objects() < shape.entries())) {
      claims.cover("object_eviction", response.valid().and(response.freed().any()));
    }
    return claims.close();
  }

  /** Returns a bit for each object that has chunks. */
  private Signal claimObjects() {
    Probe order = policy.instance("order");
    int objects = shape.objects();
    Walk cached = Walk.ofLinkedList(order, 1);
    Walk listed = shape.fixed() ? cached : cached.plus(Walk.ofLinkedList(order, 2));
    Signal unnamed = policy.reg("next_unnamed");
    List<Signal> holds = new ArrayList<>(List.of(listed.covers(index.live)));
    holds.add(
        policy
            .reg("all_named")
            .mux(
                index.live.all(), unnamed.lt(objects).and(index.live.eq(first(unnamed, objects)))));
    for (int list = 1; list <= (shape.fixed() ? 1 : 2); list++) {
      holds.add(order.reg("size" + list).le(objects));
    }
    for (int id = 0; id < objects; id++) {
      Signal isRight =
          countOf(id).le(shape.mostChunks()).and(countOf(id).any().eq(cached.met().bit(id)));
      holds.add(index.live.bit(id).implies(isRight));
    }
    claims.contract("lists_are_whole", settled.implies(allOf(holds)));
    return cached.met();
  }

  private void claimChunks(Signal cached, TracedKey traced, Prefix prefix) {
    Walk used = new Walk(TRUE, zeros(shape.entries()));
    List<Signal> same = new ArrayList<>(List.of(traced.ids().any().or(prefix.held().none())));
    for (int id = 0; id < shape.objects(); id++) {
      Signal count = countOf(id).gate(cached.bit(id)).zeroExtend(prefix.held().width());
      Signal isTraced = traced.ids().bit(id);
      same.add(isTraced.implies(count.eq(prefix.held())));
      if (shape.fixed()) {
        for (int chunk = 0; chunk < shape.mostChunks(); chunk++) {
          Signal slot = constant((long) id * shape.share() + chunk, prefix.slots().get(0).width());
          same.add(isTraced.and(count.gt(chunk)).implies(prefix.chunksIn(slot).bit(chunk)));
        }
      } else {
        Signal entry = policy.ram("l1").word(id);
        used =
            used.plus(
                Walk.along(
                    entry.high(entry.width() - countBits),
                    count,
                    policy.instance("l2").ram("previous"),
                    (step, slot) ->
                        isTraced.implies(prefix.chunksIn(slot).bit(count.sub(step + 1)))));
      }
    }
    claims.contract("entries_tell_the_chunks", settled.implies(allOf(same)));
    if (!shape.fixed()) {
      Signal addsUp = settled.implies(isRestFree(used));
      claims.contract("chains_are_whole", addsUp);
      Signal inUse = prefix.inUse();
      claims.contract(
          "responses_count_the_slots",
          settled.implies(inUse.eq(countOnes(used.met()).resize(inUse.width()))));
      claims.policy("slots_add_up", addsUp);
    }
  }

  /** Each slot is in one object's chain, or in the free one, or has never been used. */
  private Signal isRestFree(Walk used) {
    Probe l2 = policy.instance("l2");
    Signal touched = first(l2.reg("never_used"), shape.entries());
    Signal rest = touched.andNot(used.met());
    Walk free =
        Walk.between(
            l2.reg("first_free"), l2.reg("final_free"), countOnes(rest), l2.ram("previous"));
    return used.plus(free)
        .covers(touched)
        .and(l2.reg("any_listed").eq(rest.any()))
        .and(l2.reg("never_used").le(shape.entries()));
  }

  private Signal countOf(int id) {
    return policy.ram("l1").word(id).low(countBits);
  }

  private static Signal first(Signal count, int width) {
    return ones(width).shiftLeft(count).not();
  }
}
