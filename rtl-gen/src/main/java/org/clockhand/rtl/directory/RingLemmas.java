package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.directory.IndexState.Cell;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Request;
import org.clockhand.rtl.hdl.Signal;

/** What each stage of a look-up knows is true of the tables now, unless it is marked stale. */
final class RingLemmas {
  private final Claims claims;
  private final IndexState index;
  private final KeyIndex hardware;
  private final LookUpRing ring;
  private final TracedKey traced;

  RingLemmas(Claims claims, IndexState index, TracedKey traced) {
    this.claims = claims;
    this.index = index;
    this.traced = traced;
    hardware = index.hardware;
    ring = index.ring;
  }

  void claim() {
    IndexHash.Hash hash = traced.hash();
    List<Signal> hashed = new ArrayList<>();
    hashed.add(holdsKey(ring.mix).implies(ring.hash.mixed.eq(traced.mixed())));
    for (RingStage.Registers stage : List.of(ring.search, ring.check, ring.head)) {
      hashed.add(holdsKey(stage).implies(stage.fingerprint().eq(hash.fingerprint())));
      for (int t = 0; t < IndexShape.TABLES; t++) {
        hashed.add(holdsKey(stage).implies(stage.buckets().get(t).eq(hash.buckets().get(t))));
      }
    }
    claims.lemma("stages_carry_the_hash", hashed);
    claimControl();
    claimSearch();
    claimCheck();
    claimRetries();
    claimHead();

    claims.leans("search_sees_the_tables", "cells_match_ids", "head_is_right");
    String[] lookUps = {
      "search_sees_the_tables",
      "check_sees_the_tables",
      "retries_skip_no_cell",
      "stages_carry_the_hash",
      "cells_match_ids",
      "key_is_findable",
      "key_has_one_cell",
      "key_is_unique",
      "head_is_right"
    };
    claims.leans("check_sees_the_tables", lookUps);
    claims.leans("retries_skip_no_cell", lookUps);
    claims.leans("head_is_right", lookUps);
    claims.leans(
        "refusal_has_its_cause", "check_sees_the_tables", "cells_match_ids", "head_is_right");
    claims.leans("head_flags_agree", "check_sees_the_tables", "cells_match_ids", "head_is_right");
  }

  private Signal holdsKey(RingStage.Registers stage) {
    return holdsKey(stage.request());
  }

  private Signal holdsKey(Stage stage) {
    return stage.valid().and(index.nameOf(stage.key()).eq(traced.key()));
  }

  private void claimControl() {
    claims.promise(
        "ring_turns_in_order",
        ring.turnBegins.and(ring.midTurn).not(),
        ring.turnBegins.or(ring.midTurn).implies(ring.turning),
        ring.turnBegins.implies(ring.head.valid()),
        ring.midTurn.implies(ring.search.valid().andNot(ring.searchWasStale)),
        ring.turnEnds().implies(ring.check.valid().andNot(ring.checkWasStale)),
        index.headKnown.eq(ring.head.valid().andNot(ring.turning)));
    claims.promise(
        "store_steps_in_order",
        hardware.mustChange.and(hardware.mustAnswer).not(),
        hardware.writer.stepsAreInOrder(),
        index.rests.or(index.begun),
        index.begun.implies(index.claimed),
        index.claimed.implies(hardware.mustChange),
        hardware.ids.shape().moves() ? TRUE : index.begun.ne(index.rests));
  }

  private void claimSearch() {
    List<Signal> same = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      Cell now = index.cell(way, ring.search);
      Cell read = Cell.of(index.column(way).tags().data(), index.column(way).ids().data());
      same.add(read.used().eq(now.used()));
      same.add(
          now.used().implies(read.fingerprint().eq(now.fingerprint()).and(read.id().eq(now.id()))));
    }
    Signal isFresh = index.rests.and(ring.search.valid()).andNot(ring.searchWasStale);
    claims.lemma("search_sees_the_tables", isFresh.implies(allOf(same)));
  }

  private void claimCheck() {
    Signal matching = hardware.matching;
    Signal id = hardware.checkId;
    Signal single = matching.any().andNot(ring.severalMatch);
    List<Signal> right = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      Cell now = index.cell(way, ring.check);
      right.add(hardware.occupied.bit(way).eq(now.used()));
      right.add(matching.bit(way).implies(now.used().and(single.implies(id.eq(now.id())))));
    }
    right.add(single.implies(hardware.sameKey.eq(index.idsOf(ring.check.key()).bit(id))));
    right.add(single.implies(index.hasSlot(id, map -> map.atCheck)));
    right.add(holdsKey(ring.check).implies(traced.isAmong(matching.or(ring.untried))));
    Signal isFresh = index.rests.and(ring.check.valid()).andNot(ring.checkWasStale);
    Signal counts = ring.turnBegins.or(ring.midTurn).not();
    claims.lemma("check_sees_the_tables", isFresh.and(counts).implies(allOf(right)));
  }

  private void claimRetries() {
    Signal untried = ring.untried;
    Signal allowed = ring.allowed;
    claims.lemma(
        "retries_skip_no_cell",
        untried.any().implies(ring.turning),
        allowed.all().or(ring.midTurn.and(countOnes(allowed).eq(1))),
        ring.turnBegins
            .and(holdsKey(ring.head))
            .and(untried.any())
            .implies(traced.isAmong(untried)),
        ring.midTurn.and(holdsKey(ring.search)).implies(traced.isAmong(untried.or(allowed))),
        ring.midTurn.and(allowed.all()).implies(untried.none()),
        ring.turnEnds().and(ring.severalMatch).implies(untried.none()));
  }

  /** A head's ghost is gone with its first answer. */
  private void claimHead() {
    Request head = index.head();
    Signal id = hardware.headId;
    Signal hit = hardware.isHit;
    Signal known = index.headKnown.and(index.rests);
    Signal found = hardware.isFound.andNot(index.begun);
    claims.lemma(
        "head_is_right",
        known
            .and(found)
            .implies(index.idsOf(head.key()).bit(id).and(index.hasSlot(id, map -> map.atHead))),
        known.and(holdsKey(ring.head)).implies(found.eq(traced.ids().any())),
        index
            .awaitsCell()
            .or(known.and(hardware.mustChange).andNot(hit))
            .implies(index.ownersOf(hardware.freeCell).none()),
        index.headKnown.and(hit).implies(hardware.mustChange.eq(head.removes())),
        hardware.mustChange.andNot(hit).implies(head.mayStore()));
    claims.lemma("refusal_has_its_cause", index.refusesHead().implies(index.headIsCrowdedOut()));
    claims.promise(
        "head_flags_agree",
        known.and(found).implies(index.live.bit(id)),
        known.and(hit).implies(index.begun.not()),
        hardware.ids.shape().removes() ? TRUE : hardware.mustChange.implies(hit.not()),
        hardware.isUse.implies(hardware.mustAnswer.and(hit)),
        index.headKnown.implies(hit.eq(hardware.isFound.andNot(hardware.ids.isGhost(id)))));
  }
}
