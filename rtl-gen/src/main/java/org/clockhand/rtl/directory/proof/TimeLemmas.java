package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.List;
import java.util.function.IntFunction;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.directory.LookUpRing;
import org.clockhand.rtl.directory.MovingKey;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Deadlines;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.Stopwatch;
import org.clockhand.rtl.hdl.Signal;

/**
 * Whatever holds the look-ups up is caused by the request that was served last, and is soon over.
 * From then on the oldest look-up makes progress in every cycle. So every wait is bounded.
 */
final class TimeLemmas {
  private static final int TURN = 3;
  private static final int STAGES_BEFORE_HEAD = 4;

  private final Claims claims;
  private final IndexState index;
  private final LookUpRing ring;
  private final PortClaims ports;
  private final IndexClaims.Owner owner;

  /** Since the owner last began on a request, or had no room for a response. */
  private final Stopwatch sinceStart;

  private final Signal isQuiet;

  TimeLemmas(
      Claims claims, IndexState index, PortClaims ports, IndexClaims.Owner owner, Signal room) {
    this.claims = claims;
    this.index = index;
    this.ports = ports;
    this.owner = owner;
    ring = index.ring;
    Signal starts = owner.begins().or(index.serves);
    sinceStart = Stopwatch.start(claims.in, "since_start", owner.longest(), room.andNot(starts));
    isQuiet = sinceStart.ticks().high(1);
    IndexWriter writer = index.writer;
    Signal isDisturbed =
        anyOf(
            index.rests().not(),
            owner.holdsHead(),
            owner.holdsResponse(),
            writer.secondStep,
            writer.entry.holds(),
            writer.ghost.map(MovingKey::holds).orElse(FALSE),
            index.hardware.keyRams.unread,
            ring.search.valid().and(ring.searchWasStale),
            ring.check.valid().and(ring.checkWasStale),
            ring.headIsStale,
            room.andNot(ring.advance.or(starts)));
    claims.promise("clock_counts_in_order", sinceStart.isWellFormed());
    // The core's lemmas skip cycles, so they need a run-up before the longest store.
    int depth = claims.contractDepth + owner.longest() + 1;
    claims.contract("serves_the_head_in_time", depth, isQuiet.and(isDisturbed).not());
    claims.lemma("full_buffer_stops_no_intake", room.or(ports.shut.atMost(0)));
  }

  static Deadlines deadlines(IndexState index, IndexClaims.Owner owner) {
    int longest = 2 * owner.longest() + longestLookUp(index);
    return new Deadlines(
        Math.max(index.shape.buckets(), owner.clearing() + 1), longest + 1, longest);
  }

  /** Each cell of a key's buckets may need a turn. */
  private static int longestLookUp(IndexState index) {
    return STAGES_BEFORE_HEAD + TURN * index.shape.columns();
  }

  void claim(int clearing) {
    Signal isServed = owner.holdsHead().or(owner.holdsResponse());
    claims.lemma(
        "look_ups_come_to_an_end",
        ports.inFlight.none().implies(ports.silence.atMost(0)),
        ports.response.valid().or(isOnTime(ports.silence, 0, isServed)));
    claims.leans("look_ups_come_to_an_end", "requests_keep_their_order", "buffers_fill_in_order");
    claims.leans(
        "response_time",
        "look_ups_come_to_an_end",
        "requests_keep_their_order",
        "buffers_fill_in_order");

    KeyIndex hardware = index.hardware;
    int lastBucket = index.shape.buckets() - 1;
    Signal clearsOnTime =
        ports
            .isClearing(hardware.clearBucket, lastBucket)
            .or(hardware.clearBucket.eq(lastBucket).and(ports.isYoungerThan(clearing)));
    claims.contract(
        "lets_the_index_open",
        hardware.clearing.and(hardware.hold).implies(ports.isYoungerThan(clearing - 1)));
    claims.lemma("index_clears_in_time", hardware.clearing.implies(clearsOnTime));
    claims.lemma("intake_resumes", isOnTime(ports.shut, 1, owner.holdsHead()));
    claims.leans("full_buffer_stops_no_intake", "buffers_fill_in_order");
    claims.leans("intake_resumes", "index_clears_in_time", "full_buffer_stops_no_intake");
    claims.leans("request_time", "intake_resumes", "index_clears_in_time");
  }

  /** A wait that may have begun {@code lead} cycles before the last start has kept to the plan. */
  private Signal isOnTime(Stopwatch wait, int lead, Signal isServed) {
    int untilQuiet = lead + owner.longest();
    return isServed.mux(
        wait.leadsByAtMost(untilQuiet + longestLookUp(index), sinceStart),
        isQuiet.mux(
            allows(spent -> wait.atMost(untilQuiet + spent)),
            wait.leadsByAtMost(lead, sinceStart)));
  }

  /** The test, of the most cycles that the oldest request's look-up can have taken so far. */
  private Signal allows(IntFunction<Signal> test) {
    List<Signal> stages =
        List.of(ring.enter.valid(), ring.mix.valid(), ring.search.valid(), ring.check.valid());
    Signal approaching = test.apply(0);
    for (int stage = 0; stage < STAGES_BEFORE_HEAD; stage++) {
      approaching = stages.get(stage).mux(test.apply(stage), approaching);
    }
    Signal atHead =
        ring.triesNext.mux(trying(ring.untried, 1, test), test.apply(longestLookUp(index) - 1));
    return ring.midTurn.mux(
        trying(ring.allowed, 2, test),
        ring.turnEnds.mux(
            trying(index.hardware.matching, 3, test), ring.head.valid().mux(atHead, approaching)));
  }

  /** Cells are tried from the first column on, a turn for each. */
  private Signal trying(Signal columns, int spentInTurn, IntFunction<Signal> test) {
    int last = index.shape.columns() - 1;
    Signal passes = test.apply(spentInTurn + TURN * last);
    for (int column = last - 1; column >= 0; column--) {
      passes = columns.bit(column).mux(test.apply(spentInTurn + TURN * column), passes);
    }
    return passes;
  }
}
