package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.List;
import java.util.function.IntFunction;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

/** A silence at the response port is one look-up and one wait at the head, and both are bounded. */
final class TimeLemmas {
  private static final int TURN = 3;
  private static final List<String> STAGES_BEFORE_HEAD = List.of("check", "search", "mix", "enter");

  private TimeLemmas() {}

  /** One turn for a stale look-up, and one for each cell of the two buckets. */
  static int longestLookUp(IndexState index) {
    return STAGES_BEFORE_HEAD.size() + TURN * (index.ways() + 1);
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
  }

  /** The test, of the most cycles that are left of the oldest request's look-up. */
  private static Signal allows(IndexState index, IntFunction<Signal> test) {
    Probe probe = index.probe;
    int allTurns = TURN * (index.ways() + 1);
    Signal approaching = TRUE;
    for (int distance = STAGES_BEFORE_HEAD.size(); distance > 0; distance--) {
      Signal isThere = probe.reg(STAGES_BEFORE_HEAD.get(distance - 1) + "_valid");
      approaching = isThere.mux(test.apply(allTurns + distance), approaching);
    }
    Signal inFirst = probe.reg("untried").any().mux(retries(index, 0, test), test.apply(allTurns));
    Signal inSecond =
        probe.reg("allowed").all().mux(test.apply(allTurns - 1), retries(index, 2, test));
    Signal inThird =
        probe.wire("several_match").mux(test.apply(allTurns - 2), retries(index, 1, test));
    Turn turn = Turn.of(probe);
    return turn.any()
        .mux(turn.first().mux(inFirst, turn.second().mux(inSecond, inThird)), approaching);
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
