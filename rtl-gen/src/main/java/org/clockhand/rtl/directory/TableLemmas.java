package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.directory.IndexState.Cell;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** Used cells and live ids point at each other, and a key lies where its hash says. */
final class TableLemmas {
  private TableLemmas() {}

  static void claim(Claims claims, IndexState index, TracedKey traced) {
    KeyIndex hardware = index.hardware;
    IndexHash.Hash hash = traced.hash();
    List<Signal> cleared = new ArrayList<>();
    List<Signal> owned = new ArrayList<>();
    List<Signal> findable = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      for (int bucket = 0; bucket < index.shape.buckets(); bucket++) {
        Cell cell = index.cell(way, bucket);
        int number = index.cellNumber(way, bucket);
        Signal owners = index.ownersOf(constant(number, hardware.freeCell.width()));
        cleared.add(hardware.clearBucket.gt(bucket).implies(cell.used().not()));
        // The cell of the key in hand has yet to learn its new id.
        Signal isInHand = owners.high(1);
        owned.add(
            owners
                .low(index.ids)
                .eq(oneHot(cell.id(), index.ids).gate(cell.used().andNot(isInHand))));
        owned.add(isInHand.mux(cell.used(), cell.used().implies(cell.id().lt(index.ids))));
        Signal isHome = hash.buckets().get(way / index.shape.ways()).eq(bucket);
        Signal isHere = traced.ids().any().and(traced.cell().eq(number));
        findable.add(
            isHere.implies(isHome.and(cell.used()).and(cell.fingerprint().eq(hash.fingerprint()))));
      }
    }
    List<Signal> oneCell = new ArrayList<>();
    for (int id = 0; id <= index.holders.hand; id++) {
      Signal agrees = traced.ids().bit(id).eq(index.holders.cellOf(id).eq(traced.cell()));
      oneCell.add(index.holders.named.bit(id).and(traced.ids().any()).implies(agrees));
    }

    Signal isInUse = hardware.clearing.not();
    claims.groundwork("steps_are_sound", index.holders.stepsAreSound(index.live));
    claims.lemma("tables_clear", hardware.clearing.implies(allOf(cleared)));
    claims.lemma("cells_match_ids", isInUse.implies(allOf(owned)));
    claims.lemma("key_is_findable", isInUse.implies(allOf(findable)));
    claims.lemma("key_has_one_cell", oneCell);
    claims.lemma("key_is_unique", traced.ids().and(traced.ids().sub(1)).none());

    claims.leans("cells_match_ids", "tables_clear", "head_is_right");
    claims.leans(
        "key_is_findable",
        "cells_match_ids",
        "key_is_unique",
        "key_has_one_cell",
        "head_is_right",
        "stages_carry_the_hash");
    claims.leans("key_is_unique", "head_is_right");
    claims.leans("key_has_one_cell", "cells_match_ids", "key_is_unique", "head_is_right");
  }
}
