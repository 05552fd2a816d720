package org.clockhand.rtl.formal;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * What an engine's user relies on, in terms of its ports. The n-th response is judged as the answer
 * to the n-th request, so these claims also say that responses come in order.
 */
public final class PortClaims {
  /** The responses that an engine can hold. */
  public static final int BUFFERED = 2;

  /** Beside those, five stages of the index and one that responds. */
  public static final int MOST_IN_FLIGHT = BUFFERED + 6;

  /** The prover picks it freely, so what is shown for this key holds for every key. */
  public final Signal anyKey;

  public final EngineSpec spec;
  public final Reg inFlight;

  /** The requests in flight, oldest first. */
  public final List<TrackedRequest> waiting = new ArrayList<>();

  /** After the responses that were taken. */
  public final Contents contents;

  public final Contents.Follower follower;
  public final TrackedResponse response;

  /** Cycles in a row in which a request waited and no response was offered. */
  public final Stopwatch silence;

  /** Cycles since the reset, counted only as far as the tables may take to clear. */
  private final Reg age;

  /** Cycles in a row, after the clearing, in which the engine alone kept requests out. */
  public final Stopwatch shut;

  /**
   * Whether the response is to a request that found its buckets full. {@link FlowLemmas} drives it.
   */
  public final Reg excused;

  private final StreamOf<Request> requests;
  private final Signal takesResponse;

  public PortClaims(
      Claims claims,
      EngineClaims.Outside engine,
      Deadlines deadlines,
      int mostInFlight,
      Contents.Follower follower) {
    this.follower = follower;
    spec = engine.spec();
    requests = engine.requests();
    takesResponse = engine.responses().ready();
    Component in = claims.in;
    anyKey = in.anyConstant("any_key", spec.keyBits());
    inFlight = in.reg("in_flight", addressBits(mostInFlight + 2), 0);
    response = TrackedResponse.of(engine.responses().valid(), engine.responses());
    queueRequests(in, engine, mostInFlight);
    TrackedRequest oldest = waiting.get(0);

    contents = follower.follow(in, "", spec, anyKey, engine.responses().ready(), oldest, response);
    Signal isSilent = oldest.valid().andNot(response.valid());
    silence = Stopwatch.start(in, "silence", deadlines.silence() + 1, isSilent);
    age = in.reg("age", addressBits(deadlines.clearing() + 1L), 0);
    Signal isClear = age.ge(deadlines.clearing());
    age.next(isClear.mux(age, age.add(1)));
    Signal isShut = isClear.and(engine.responses().ready()).andNot(engine.requests().ready());
    shut = Stopwatch.start(in, "shut", deadlines.intake() + 1, isShut);
    excused = in.reg("excused", 1, 0);

    claims.goal("handshake", responseHolds(in, engine.responses()));
    claims.goal(
        "one_response_each",
        inFlight.le(mostInFlight),
        response.valid().implies(oldest.valid().and(response.isWellFormed(oldest))));
    Signal asksForIt = response.valid().and(oldest.key().eq(anyKey));
    claims.goal("residency", asksForIt.implies(contents.agreesOnResidency(oldest, response)));
    claims.goal(
        "stable_slots",
        response.valid().implies(contents.agreesOnSlots(oldest, response)),
        contents.holdsOnce(anyKey));
    claims.goal(
        "stores_absent_keys",
        response.valid().and(contents.isRefusal(oldest, response)).implies(excused));
    if (contents instanceof SlotKeys) {
      claims.goal("free_slots_first", response.valid().implies(contents.evictsInNeed(response)));
    }
    claims.deadline("request_time", shut, deadlines.intake());
    claims.deadline("response_time", silence, deadlines.silence());

    claims.cover("hit", asksForIt.and(response.hit()));
    claims.cover(
        "eviction", response.valid().and(response.evicted()).and(response.evictedKey().eq(anyKey)));
    if (spec.removes()) {
      claims.cover("removal", asksForIt.and(oldest.removes()).and(response.hit()));
    }
    claims.cover("back_pressure", inFlight.eq(mostInFlight));
  }

  /**
   * Since the reset, accesses to just these keys have been offered without a pause, the last one
   * again and again, and no response has had to wait.
   */
  public Signal followsScript(Component in, List<Integer> keys) {
    Reg step = in.reg("script_step", addressBits(keys.size()), 0);
    in.when(requests.fire().and(step.ne(keys.size() - 1)), () -> step.next(step.add(1)));
    Signal key = select(step, keys.stream().map(each -> constant(each, spec.keyBits())).toList());
    Reg follows = in.reg("follows_script", 1, 1);
    follows.next(
        allOf(
            follows,
            requests.valid(),
            requests.field(Request::op).eq(Op.ACCESS.code()),
            requests.field(Request::key).eq(key),
            takesResponse));
    return follows;
  }

  /** A counter that clears so many words, one in each cycle from the reset on, has not ended. */
  public Signal isClearing(Signal counter, int words) {
    return counter.lt(words).and(counter.resize(age.width()).eq(age));
  }

  /** Fewer than so many cycles have passed since the reset. */
  public Signal isYoungerThan(int cycles) {
    return age.lt(cycles);
  }

  private void queueRequests(Component in, EngineClaims.Outside engine, int mostInFlight) {
    TrackedRequest offered = TrackedRequest.on(engine.requests());
    Signal arrives = offered.valid();
    Signal leaves = engine.responses().fire();
    Signal arriving = offered.packed();
    Signal staying = in.wire("staying", inFlight.sub(leaves.zeroExtend(inFlight.width())));
    inFlight.next(staying.add(arrives.zeroExtend(inFlight.width())));
    List<Reg> places =
        IntStream.range(0, mostInFlight)
            .mapToObj(place -> in.reg("waiting" + place, arriving.width()))
            .toList();
    for (int place = 0; place < mostInFlight; place++) {
      Reg held = places.get(place);
      Signal behind = places.get(Math.min(place + 1, mostInFlight - 1));
      held.next(staying.eq(place).mux(arriving, leaves.mux(behind, held)));
      waiting.add(offered.unpack(inFlight.gt(place), held));
    }
  }

  private static Signal responseHolds(Component in, StreamOf<Response> responses) {
    Signal payload = responses.packed();
    return in.delay("was_stalled", responses.stalled(), 0)
        .implies(responses.valid().and(payload.eq(in.delay("last_payload", payload))));
  }
}
