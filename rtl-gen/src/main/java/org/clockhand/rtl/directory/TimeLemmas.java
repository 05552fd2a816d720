package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.List;
import java.util.function.IntFunction;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Deadlines;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.Stopwatch;
import org.clockhand.rtl.hdl.Signal;

/** A wait at either port is at most one look-up and one wait at the head, and both are bounded. */
final class TimeLemmas {
  private static final int TURN = 3;
  private static final int STAGES_BEFORE_HEAD = 4;

  private TimeLemmas() {}

  /** Those of an engine whose head waits, and whose policy clears its tables, at most so long. */
  static Deadlines deadlines(IndexState index, int longestWait, int policyClearing) {
    return new Deadlines(
        Math.max(index.shape.buckets(), policyClearing + 1),
        allTurns(index) + longestWait,
        longestLookUp(index) + longestWait);
  }

  private static int longestLookUp(IndexState index) {
    return STAGES_BEFORE_HEAD + allTurns(index);
  }

  /** One turn for a stale look-up, and one for each cell of the two buckets. */
  private static int allTurns(IndexState index) {
    return TURN * (index.ways() + 1);
  }

  static void claim(
      Claims claims, IndexState index, PortClaims ports, int longestWait, int clearing) {
    LookUpRing ring = index.ring;
    Signal waits = index.hardware.mayChange.andNot(ring.advance);
    Stopwatch waited = Stopwatch.start(claims.in, "waited_at_head", longestWait, waits);
    claims.contract("serves_the_head_in_time", longestWait, waited.atMost(longestWait - 1));

    int longest = longestLookUp(index);
    Stopwatch silence = ports.silence;
    Signal isInTime =
        index.headKnown.mux(
            silence.leadsByAtMost(longest, waited),
            allows(index, cyclesLeft -> silence.atMost(longest - cyclesLeft)));
    claims.lemma(
        "look_ups_come_to_an_end",
        ports.inFlight.none().implies(silence.atMost(0)),
        ports.response.valid().or(isInTime));
    claims.leans(
        "look_ups_come_to_an_end",
        "requests_keep_their_order",
        "buffers_fill_in_order",
        "retries_skip_no_cell",
        "check_sees_the_tables");
    claims.leans(
        "response_time",
        "look_ups_come_to_an_end",
        "requests_keep_their_order",
        "buffers_fill_in_order");
    claimIntake(claims, index, ports, waited, clearing);
  }

  /** Once the tables are clear, only a turn of the ring or a waiting head keeps requests out. */
  private static void claimIntake(
      Claims claims, IndexState index, PortClaims ports, Stopwatch waited, int clearing) {
    KeyIndex hardware = index.hardware;
    int lastBucket = index.shape.buckets() - 1;
    Signal isOnTime =
        ports
            .isClearing(hardware.clearBucket, lastBucket)
            .or(hardware.clearBucket.eq(lastBucket).and(ports.isYoungerThan(clearing)));
    claims.contract(
        "lets_the_index_open",
        hardware.clearing.and(hardware.hold).implies(ports.isYoungerThan(clearing - 1)));
    claims.lemma("index_clears_in_time", hardware.clearing.implies(isOnTime));

    Stopwatch shut = ports.shut;
    int allTurns = allTurns(index);
    Signal turnIsInTime = turnAllows(index, cyclesLeft -> shut.atMost(allTurns - cyclesLeft));
    claims.lemma(
        "intake_resumes",
        index.headKnown.mux(
            shut.leadsByAtMost(allTurns, waited),
            index.ring.turning.mux(turnIsInTime, shut.atMost(0))));
    claims.leans(
        "intake_resumes", "index_clears_in_time", "retries_skip_no_cell", "check_sees_the_tables");
    claims.leans("request_time", "intake_resumes", "index_clears_in_time");
  }

  /** The test, of the most cycles that are left of the oldest request's look-up. */
  private static Signal allows(IndexState index, IntFunction<Signal> test) {
    LookUpRing ring = index.ring;
    List<Signal> stages =
        List.of(ring.check.valid(), ring.search.valid(), ring.mix.valid(), ring.enter.valid());
    Signal approaching = TRUE;
    for (int distance = STAGES_BEFORE_HEAD; distance > 0; distance--) {
      Signal isThere = stages.get(distance - 1);
      approaching = isThere.mux(test.apply(allTurns(index) + distance), approaching);
    }
    return ring.turning.mux(turnAllows(index, test), approaching);
  }

  /** The same, while the ring turns. */
  private static Signal turnAllows(IndexState index, IntFunction<Signal> test) {
    LookUpRing ring = index.ring;
    int allTurns = allTurns(index);
    Signal inFirst = ring.untried.any().mux(retries(index, 0, test), test.apply(allTurns));
    Signal inSecond = ring.allowed.all().mux(test.apply(allTurns - 1), retries(index, 2, test));
    Signal inThird = ring.severalMatch.mux(test.apply(allTurns - 2), retries(index, 1, test));
    return ring.turnBegins.mux(inFirst, ring.midTurn.mux(inSecond, inThird));
  }

  /** Cells are tried from the lowest way up, after the rest of this turn. */
  private static Signal retries(IndexState index, int restOfTurn, IntFunction<Signal> test) {
    Signal passes = test.apply(restOfTurn);
    for (int way = index.ways() - 1; way >= 0; way--) {
      Signal isUntried = index.ring.untried.bit(way);
      passes = isUntried.mux(test.apply(restOfTurn + TURN * (index.ways() - way)), passes);
    }
    return passes;
  }
}
