package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.formal.IndexState.Cell;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.IndexHash;

/** What each stage of a look-up knows is true of the tables now, unless it is marked stale. */
final class RingLemmas {
  private final Claims claims;
  private final IndexState index;
  private final Probe probe;
  private final TracedKey traced;
  private final Turn turn;

  RingLemmas(Claims claims, IndexState index, TracedKey traced) {
    this.claims = claims;
    this.index = index;
    this.traced = traced;
    probe = index.probe;
    turn = Turn.of(probe);
  }

  void claim() {
    IndexHash.Hash hash = traced.hash();
    List<Signal> hashed = new ArrayList<>();
    hashed.add(holdsKey("mix").implies(probe.instance("hash").reg("mixed").eq(traced.mixed())));
    for (String stage : List.of("search", "check", "head")) {
      hashed.add(holdsKey(stage).implies(probe.reg(stage + "_fingerprint").eq(hash.fingerprint())));
      for (int t = 0; t < IndexShape.TABLES; t++) {
        hashed.add(
            holdsKey(stage).implies(probe.reg(stage + "_bucket" + t).eq(hash.buckets().get(t))));
      }
    }
    claims.lemma("stages_carry_the_hash", hashed);
    claimControl();
    claimSearch();
    claimCheck();
    claimRetries();
    claimHead();
    claims.leans("search_sees_the_tables", "cells_match_ids", "grant_is_prepared", "head_is_right");
    claims.leans(
        "check_sees_the_tables",
        "search_sees_the_tables",
        "retries_skip_no_cell",
        "stages_carry_the_hash",
        "cells_match_ids",
        "key_is_findable",
        "key_has_one_cell",
        "grant_is_prepared",
        "head_is_right");
    claims.leans(
        "retries_skip_no_cell",
        "check_sees_the_tables",
        "cells_match_ids",
        "key_is_findable",
        "key_has_one_cell",
        "stages_carry_the_hash",
        "grant_is_prepared",
        "head_is_right");
    claims.leans(
        "head_is_right",
        "check_sees_the_tables",
        "retries_skip_no_cell",
        "cells_match_ids",
        "key_is_findable",
        "key_has_one_cell",
        "stages_carry_the_hash",
        "grant_is_prepared");
    claims.leans(
        "refusal_has_its_cause",
        "check_sees_the_tables",
        "cells_match_ids",
        "grant_is_prepared",
        "head_is_right");
    claims.leans(
        "head_flags_agree",
        "check_sees_the_tables",
        "cells_match_ids",
        "grant_is_prepared",
        "head_is_right");
  }

  private Signal holdsKey(String stage) {
    Request request = Request.inStage(probe, stage);
    return request.valid().and(index.nameOf(request.key()).eq(traced.key()));
  }

  private void claimControl() {
    Signal stores = probe.reg("must_store");
    Signal writing = probe.wire("store_under_way");
    claims.promise(
        "ring_turns_in_order",
        turn.first().and(turn.second()).not(),
        turn.first().or(turn.second()).implies(turn.any()),
        turn.first().implies(probe.reg("head_valid")),
        turn.second().implies(probe.reg("search_valid").andNot(probe.reg("search_was_stale"))),
        turn.third().implies(probe.reg("check_valid").andNot(probe.reg("check_was_stale"))),
        index.headKnown.eq(probe.reg("head_valid").andNot(turn.any())));
    claims.promise(
        "store_steps_in_order",
        stores.and(probe.reg("must_answer")).not(),
        writing.implies(index.claimed),
        index.claimed.implies(stores),
        index.withGhosts ? buriesLast() : TRUE);
  }

  private Signal buriesLast() {
    return probe
        .reg("burying")
        .mux(probe.reg("replacing"), probe.reg("keeping_ghost").or(probe.reg("dropping_ghost")))
        .not();
  }

  private Signal isFresh(String stage) {
    return probe.reg(stage + "_valid").andNot(probe.wire(stage + "_stale"));
  }

  private void claimSearch() {
    List<Signal> same = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      Cell now = index.cell(way, "search");
      Cell read = Cell.of(index.column("tags", way).data(), index.column("ids", way).data());
      same.add(read.used().eq(now.used()));
      same.add(
          now.used().implies(read.fingerprint().eq(now.fingerprint()).and(read.id().eq(now.id()))));
    }
    if (index.withGhosts) {
      // The victim's cell has its new id a cycle before that id has its key.
      for (int way = 0; way < index.ways(); way++) {
        Cell now = index.cell(way, "search");
        same.add(
            now.used()
                .and(probe.reg("keeping_ghost"))
                .implies(now.id().ne(probe.reg("buried_id"))));
      }
    }
    claims.lemma("search_sees_the_tables", isFresh("search").implies(allOf(same)));
  }

  private void claimCheck() {
    Signal matching = probe.reg("check_matching");
    Signal id = probe.reg("check_id");
    Signal single = matching.any().andNot(probe.wire("several_match"));
    List<Signal> right = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      Cell now = index.cell(way, "check");
      right.add(probe.reg("check_occupied").bit(way).eq(now.used()));
      right.add(matching.bit(way).implies(now.used().and(single.implies(id.eq(now.id())))));
    }
    right.add(
        single.implies(probe.wire("same_key").eq(index.idsOf(probe.reg("check_key")).bit(id))));
    right.add(holdsKey("check").implies(traced.isAmong(matching.or(probe.reg("untried")))));
    Signal counts = turn.first().or(turn.second()).not();
    claims.lemma("check_sees_the_tables", isFresh("check").and(counts).implies(allOf(right)));
  }

  private void claimRetries() {
    Signal untried = probe.reg("untried");
    Signal allowed = probe.reg("allowed");
    claims.lemma(
        "retries_skip_no_cell",
        untried.any().implies(turn.any()),
        allowed.all().or(turn.second().and(countOnes(allowed).eq(1))),
        turn.first().and(holdsKey("head")).and(untried.any()).implies(traced.isAmong(untried)),
        turn.second().and(holdsKey("search")).implies(traced.isAmong(untried.or(allowed))),
        turn.second().and(allowed.all()).implies(untried.none()),
        turn.third().and(probe.wire("several_match")).implies(untried.none()));
  }

  private void claimHead() {
    Request head = Request.inStage(probe, "head");
    Signal id = probe.reg("head_id");
    Signal found = probe.reg("is_found");
    Signal hit = probe.reg("is_hit");
    Signal known = index.headKnown.andNot(index.burying);
    Signal cellIsFree =
        allOf(
            IntStream.range(0, index.ids)
                .mapToObj(
                    each -> index.live.bit(each).implies(index.cellOf(each).ne(index.freeCell)))
                .toList());
    claims.lemma(
        "head_is_right",
        known.and(found).implies(index.idsOf(head.key()).bit(id)),
        known.and(index.nameOf(head.key()).eq(traced.key())).implies(found.eq(traced.ids().any())),
        known.and(probe.reg("must_store")).implies(cellIsFree),
        probe.reg("must_store").implies(head.mayStore()));
    claims.lemma("refusal_has_its_cause", index.refusesHead().implies(index.headIsCrowdedOut()));
    claims.promise(
        "head_flags_agree",
        known.and(found).implies(index.live.bit(id)),
        probe.reg("must_store").implies(hit.not()),
        probe.reg("is_use").implies(probe.reg("must_answer").and(hit)),
        index.headKnown.implies(hit.eq(found.andNot(index.isGhost(id)))));
  }
}
