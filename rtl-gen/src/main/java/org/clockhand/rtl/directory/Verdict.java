package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * What the check stage has found out about the request at the head. It holds unless that is stale.
 */
final class Verdict {
  /** The request in the check stage has a candidate, and that has its name. */
  final Signal found;

  /** The head changes nothing in the index, or else it stores or removes. */
  final Reg mustAnswer;

  final Reg mustChange;
  final Reg isUse;
  final Reg isHit;

  /** Of the head's last look-up: the id in a matching cell, and whether the name there was its. */
  final Reg hasCandidate;

  final Reg candidate;
  final Reg isFound;

  /** Of all its look-ups: it is a ghost, and the id of that or of its entry. */
  final Signal isGhost;

  final Signal id;
  final Optional<GhostMatches> ghostMatches;

  /** What is known of the request in the check stage. */
  record Check(Signal matching, Signal candidate, Signal isSame, Signal mayTakeCell) {}

  Verdict(Component in, LookUpRing ring, Ids ids, Check check) {
    Stage request = ring.check.request();
    Signal matches = in.wire("has_match", check.matching.any());
    found = in.wire("found", matches.and(check.isSame));
    Signal resident = in.wire("resident", found.andNot(ids.isGhost(check.candidate)));
    // A ghost without its key may be another's, so it does not end the search.
    boolean ghostsAreUnsure = ids.shape().ghostFingerprints();
    Signal isLastTry = ring.retryUnless(ghostsAreUnsure ? resident : found, check.matching);
    Signal decided = in.wire("decided", ring.arrives.and(isLastTry));
    Signal wouldStore = in.wire("would_store", request.mayStore().and(check.mayTakeCell));
    Signal willChange = in.wire("will_change", resident.mux(request.removes(), wouldStore));

    mustAnswer = ring.carriedFlag("must_answer", decided.andNot(willChange));
    mustChange = ring.carriedFlag("must_change", decided.and(willChange));
    isUse = ring.carriedFlag("is_use", allOf(ring.arrives, resident, request.touches()));
    isHit = ring.carried("is_hit", resident);
    hasCandidate = ring.carriedFlag("has_candidate", ring.arrives.and(matches));
    // Gated, so that no value from a cell that was never written leaves the index.
    candidate = ring.carried("head_id", check.candidate.gate(matches));
    isFound = ring.carried("is_found", found);
    ghostMatches =
        ghostsAreUnsure
            ? Optional.of(new GhostMatches(in, ring, isFound, candidate))
            : Optional.empty();
    isGhost = ghostMatches.map(all -> all.isUnique).orElse(isFound).andNot(isHit);
    id = ghostMatches.map(all -> all.id).orElse(candidate);

    Stage head = ring.head.request();
    Signal isFresh = ring.headIsStale.not();
    in.assertThat("head_has_one_task", isFresh.and(mustAnswer).and(mustChange).not());
    in.assertThat(
        "head_is_served_or_turns",
        isFresh.and(mustAnswer.or(mustChange)).eq(head.valid().andNot(ring.turning)));
    in.assertThat(
        "resident_is_not_stored", isFresh.and(mustChange).implies(isHit.eq(head.removes())));
  }
}
