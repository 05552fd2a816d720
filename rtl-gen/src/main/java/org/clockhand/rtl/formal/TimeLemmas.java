package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.List;
import java.util.function.IntFunction;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** A wait at either port is at most one look-up and one wait at the head, and both are bounded. */
final class TimeLemmas {
  private static final int TURN = 3;
  private static final List<String> STAGES_BEFORE_HEAD = List.of("check", "search", "mix", "enter");

  private TimeLemmas() {}

  /** Those of an engine whose head waits, and whose policy clears its tables, at most so long. */
  static Deadlines deadlines(IndexState index, int longestWait, int policyClearing) {
    return new Deadlines(
        Math.max(index.shape.buckets(), policyClearing),
        allTurns(index) + longestWait,
        longestLookUp(index) + longestWait);
  }

  private static int longestLookUp(IndexState index) {
    return STAGES_BEFORE_HEAD.size() + allTurns(index);
  }

  /** One turn for a stale look-up, and one for each cell of the two buckets. */
  private static int allTurns(IndexState index) {
    return TURN * (index.ways() + 1);
  }

  static void claim(
      Claims claims, IndexState index, PortClaims ports, int longestWait, boolean byInduction) {
    Probe probe = index.probe;
    Signal waits = probe.wire("may_store").andNot(probe.wire("advance"));
    Stopwatch waited = Stopwatch.start(claims.in, "waited_at_head", longestWait, waits);
    claims.contract(
        "serves_the_head_in_time", byInduction ? longestWait : 0, waited.atMost(longestWait - 1));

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
    claimIntake(claims, index, ports, waited);
  }

  /** Once the tables are clear, only a turn of the ring or a waiting head keeps requests out. */
  private static void claimIntake(
      Claims claims, IndexState index, PortClaims ports, Stopwatch waited) {
    Signal isOnTime = ports.isClearing(index.probe.reg("clear_bucket"), index.shape.buckets());
    claims.lemma("index_clears_in_time", index.probe.reg("clearing").implies(isOnTime));

    Stopwatch shut = ports.shut;
    int allTurns = allTurns(index);
    Signal turnIsInTime = turnAllows(index, cyclesLeft -> shut.atMost(allTurns - cyclesLeft));
    claims.lemma(
        "intake_resumes",
        index.headKnown.mux(
            shut.leadsByAtMost(allTurns, waited),
            Turn.of(index.probe).any().mux(turnIsInTime, shut.atMost(0))));
    claims.leans(
        "intake_resumes", "index_clears_in_time", "retries_skip_no_cell", "check_sees_the_tables");
    claims.leans("request_time", "intake_resumes", "index_clears_in_time");
  }

  /** The test, of the most cycles that are left of the oldest request's look-up. */
  private static Signal allows(IndexState index, IntFunction<Signal> test) {
    Probe probe = index.probe;
    Signal approaching = TRUE;
    for (int distance = STAGES_BEFORE_HEAD.size(); distance > 0; distance--) {
      Signal isThere = probe.reg(STAGES_BEFORE_HEAD.get(distance - 1) + "_valid");
      approaching = isThere.mux(test.apply(allTurns(index) + distance), approaching);
    }
    return Turn.of(probe).any().mux(turnAllows(index, test), approaching);
  }

  /** The same, while the ring turns. */
  private static Signal turnAllows(IndexState index, IntFunction<Signal> test) {
    Probe probe = index.probe;
    int allTurns = allTurns(index);
    Signal inFirst = probe.reg("untried").any().mux(retries(index, 0, test), test.apply(allTurns));
    Signal inSecond =
        probe.reg("allowed").all().mux(test.apply(allTurns - 1), retries(index, 2, test));
    Signal inThird =
        probe.wire("several_match").mux(test.apply(allTurns - 2), retries(index, 1, test));
    Turn turn = Turn.of(probe);
    return turn.first().mux(inFirst, turn.second().mux(inSecond, inThird));
  }

  /** Cells are tried from the lowest way up, after the rest of this turn. */
  private static Signal retries(IndexState index, int restOfTurn, IntFunction<Signal> test) {
    Signal passes = test.apply(restOfTurn);
    for (int way = index.ways() - 1; way >= 0; way--) {
      Signal isUntried = index.probe.reg("untried").bit(way);
      passes = isUntried.mux(test.apply(restOfTurn + TURN * (index.ways() - way)), passes);
    }
    return passes;
  }
}
