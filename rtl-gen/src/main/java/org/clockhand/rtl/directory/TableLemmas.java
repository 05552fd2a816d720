package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** Used cells and live ids point at each other, and a key lies where its hash says. */
final class TableLemmas {
  private TableLemmas() {}

  static void claim(Claims claims, IndexState index, TracedKey traced) {
    KeyIndex hardware = index.hardware;
    IndexHash.Hash hash = traced.hash();
    int bucketBits = addressBits(index.shape.buckets());
    List<Signal> cleared = new ArrayList<>();
    List<Signal> owned = new ArrayList<>();
    List<Signal> findable = new ArrayList<>();
    for (int column = 0; column < index.shape.columns(); column++) {
      for (int bucket = 0; bucket < index.shape.buckets(); bucket++) {
        Transfers.Content cell = index.transfers.settled(column, bucket);
        Signal number = constant(column << bucketBits | bucket, Cell.bits(index.shape));
        cleared.add(hardware.clearBucket.gt(bucket).implies(cell.used().not()));
        owned.add(index.ownersOf(number).eq(oneHot(cell.id(), index.ids).gate(cell.used())));
        owned.add(cell.used().implies(cell.id().lt(index.ids)));
        Signal isHome = hash.buckets().get(column % IndexShape.TABLES).eq(bucket);
        Signal isHere = traced.ids().any().and(traced.cell().eq(number));
        findable.add(isHere.implies(isHome.and(cell.fingerprint().eq(hash.fingerprint()))));
      }
    }
    Signal inItsCell = index.whereId(id -> index.transfers.cellOf(id).eq(traced.cell()));
    Signal isInUse = hardware.clearing.not();
    claims.groundwork("transfers_are_sound", index.transfers.areSound(index.live));
    claims.lemma("tables_clear", hardware.clearing.implies(allOf(cleared)));
    claims.lemma("cells_match_ids", isInUse.implies(allOf(owned)));
    claims.lemma("key_is_findable", isInUse.implies(allOf(findable)));
    claims.lemma("key_has_one_cell", traced.ids().andNot(inItsCell).none());
    claims.lemma("key_is_unique", traced.ids().and(traced.ids().sub(1)).none());
    claims.leans("transfers_are_sound", "cells_match_ids", "new_cell_is_free");
    claims.leans("cells_match_ids", "tables_clear", "new_cell_is_free");
    claims.leans(
        "key_is_findable",
        "cells_match_ids",
        "key_has_one_cell",
        "new_cell_is_free",
        "head_is_right",
        "stages_carry_the_hash");
    claims.leans("key_is_unique", "head_is_right");
    claims.leans("key_has_one_cell", "key_is_unique", "head_is_right");
  }
}
