package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.oneHot;

import org.clockhand.rtl.directory.Cell;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** Used cells and live ids point at each other, and a key lies where its hash says. */
final class TableLemmas {
  private TableLemmas() {}

  static void claim(Claims claims, IndexState index, TracedKey traced) {
    KeyIndex hardware = index.hardware;
    int cellBits = Cell.bits(index.shape);
    claims.groundwork("transfers_are_sound", index.transfers.areSound(index.live));
    claims.lemmaOfAll(
        "cells_match_ids",
        cellBits,
        cell -> {
          Transfers.Content content = index.transfers.settled(cell);
          Signal isCleared = hardware.clearBucket.gt(Cell.of(index.shape, cell).bucket());
          Signal owner = oneHot(content.id(), index.ids).gate(content.used());
          Signal matches = index.ownersOf(cell).eq(owner).and(content.used().eq(owner.any()));
          return hardware.clearing.mux(isCleared.implies(content.used().not()), matches);
        });
    Signal isHome = Cell.of(index.shape, traced.cell()).isIn(traced.hash().buckets());
    claims.lemmaOfAll(
        "key_is_findable",
        cellBits,
        cell -> {
          Signal fingerprint = index.transfers.settled(cell).fingerprint();
          Signal isHere = traced.ids().any().and(traced.cell().eq(cell));
          return isHere.implies(isHome.and(fingerprint.eq(traced.hash().fingerprint())));
        });
    claims.lemma(
        "key_owns_its_cell",
        traced.ids().any().implies(index.ownersOf(traced.cell()).eq(traced.ids())));
    claims.lemma("key_is_unique", traced.ids().and(traced.ids().sub(1)).none());
    claims.leans("transfers_are_sound", "cells_match_ids", "new_cell_is_free");
    claims.leans("cells_match_ids", "new_cell_is_free");
    claims.leans(
        "key_is_findable",
        "key_owns_its_cell",
        "key_is_unique",
        "new_cell_is_free",
        "head_is_right",
        "stages_carry_the_hash");
    claims.leans("key_owns_its_cell", "key_is_unique", "new_cell_is_free", "head_is_right");
    claims.leans("key_is_unique", "head_is_right");
  }
}
