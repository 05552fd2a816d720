package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * What the check stage has found out about the request at the head. It holds unless that is stale.
 */
public final class HeadVerdict {
  public final Signal found;

  public final Reg mustAnswer;

  public final Reg mustChange;
  public final Reg isUse;
  public final Reg isHit;

  public final Reg hasCandidate;

  public final Reg candidate;
  public final Reg isFound;

  /** Of all its look-ups: it is a ghost, and the id of that or of its entry. */
  final Signal isGhost;

  public final Signal id;
  public final Optional<GhostMatches> ghostMatches;

  /** What is known of the request in the check stage. */
  record Check(Signal matching, Signal candidate, Signal isSame, Signal mayTakeCell) {}

  HeadVerdict(Component in, LookUpRing ring, Ids ids, Check check) {
    in.section(
        "Check: decide",
        "The verdict moves to the head with its request, and holds unless that is stale. A miss whose buckets are all full is refused, and changes nothing.");
    Stage request = ring.check.request();
    Signal matches =
        in.wire("has_match", check.matching.any()).comment("The request in check has a candidate.");
    found = in.wire("found", matches.and(check.isSame)).comment("That candidate has its name.");
    Signal resident =
        in.wire("resident", found.andNot(ids.isGhost(check.candidate)))
            .comment("It is an entry, and no ghost.");

    boolean ghostsAreUnsure = ids.shape().ghostFingerprints();
    if (ghostsAreUnsure) {
      in.note("A ghost without its key may be another's, so it does not end the search.");
    }
    Signal isLastTry = ring.retryUnless(ghostsAreUnsure ? resident : found, check.matching);
    Signal decided =
        in.wire("decided", ring.arrives.and(isLastTry))
            .comment("The request needs no further look-up.");
    Signal wouldStore =
        in.wire("would_store", request.mayStore().and(check.mayTakeCell))
            .comment("On a miss it stores, and has a free cell.");
    Signal willChange =
        in.wire("will_change", resident.mux(request.removes(), wouldStore))
            .comment("It removes a resident key, or stores a new one.");

    mustAnswer =
        ring.carriedFlag("must_answer", decided.andNot(willChange))
            .comment("The head is decided, and changes nothing in the index.");
    mustChange =
        ring.carriedFlag("must_change", decided.and(willChange))
            .comment("The head is decided, and stores or removes.");
    isUse =
        ring.carriedFlag("is_use", allOf(ring.arrives, resident, request.touches()))
            .comment("The head is a hit that counts as a use.");
    isHit = ring.carried("is_hit", resident).comment("The head's key is resident.");
    hasCandidate =
        ring.carriedFlag("has_candidate", ring.arrives.and(matches))
            .comment("A fingerprint matched in the head's last look-up.");

    candidate =
        ring.carried("head_id", check.candidate.gate(matches))
            .comment("The id in that cell, or 0, so that no unwritten value leaves the index.");
    isFound = ring.carried("is_found", found).comment("The name at that id was the head's.");
    Stage head = ring.head.request();
    Signal isFresh = ring.headIsStale.not();
    in.assertThat("head_has_one_task", isFresh.and(mustAnswer).and(mustChange).not());
    in.assertThat(
        "head_is_served_or_turns",
        isFresh.and(mustAnswer.or(mustChange)).eq(head.valid().andNot(ring.turning)));
    in.assertThat(
        "resident_is_not_stored", isFresh.and(mustChange).implies(isHit.eq(head.removes())));

    ghostMatches =
        ghostsAreUnsure
            ? Optional.of(new GhostMatches(in, ring, isFound, candidate))
            : Optional.empty();
    isGhost = ghostMatches.map(all -> all.isUnique).orElse(isFound).andNot(isHit);
    id = ghostMatches.map(all -> all.id).orElse(candidate);
  }
}
