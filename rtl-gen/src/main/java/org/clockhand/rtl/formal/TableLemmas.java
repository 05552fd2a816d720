package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.rtl.formal.IndexState.Cell;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.IndexHash;

/** Used cells and live ids point at each other, and a key lies where its hash says. */
final class TableLemmas {
  private TableLemmas() {}

  static void claim(Claims claims, IndexState index, TracedKey traced) {
    Signal clearing = index.probe.reg("clearing");
    Signal clearBucket = index.probe.reg("clear_bucket");
    IndexHash.Hash hash = traced.hash();
    List<Signal> cleared = new ArrayList<>();
    List<Signal> owned = new ArrayList<>();
    List<Signal> findable = new ArrayList<>();
    List<Signal> claimed = new ArrayList<>();
    for (int way = 0; way < index.ways(); way++) {
      for (int bucket = 0; bucket < index.shape.buckets(); bucket++) {
        Cell cell = index.cell(way, bucket);
        int number = index.cellNumber(way, bucket);
        Signal owners = index.ownersOf(constant(number, index.freeCell.width()));
        cleared.add(clearBucket.gt(bucket).implies(cell.used().not()));
        owned.add(owners.eq(oneHot(cell.id(), index.ids).gate(cell.used())));
        owned.add(cell.used().implies(cell.id().lt(index.ids)));
        claimed.add(
            index.freeCell.eq(number).implies(isForHead(index, index.rawCell(way, bucket))));
        Signal isHome = hash.buckets().get(way / index.shape.ways()).eq(bucket);
        findable.add(
            traced
                .ids()
                .any()
                .and(traced.cell().eq(number))
                .implies(isHome.and(cell.used()).and(cell.fingerprint().eq(hash.fingerprint()))));
      }
    }
    claims.lemma("tables_clear", clearing.implies(allOf(cleared)));
    claims.lemma("cells_match_ids", clearing.or(allOf(owned)));
    claims.lemma("key_is_findable", clearing.or(allOf(findable)));
    claims.lemma(
        "key_has_one_cell",
        IntStream.range(0, index.ids)
            .mapToObj(
                id ->
                    index
                        .live
                        .bit(id)
                        .and(traced.ids().any())
                        .implies(traced.ids().bit(id).eq(index.cellOf(id).eq(traced.cell()))))
            .toList());
    claims.lemma("key_is_unique", traced.ids().and(traced.ids().sub(1)).none());
    for (int id = 0; id < index.ids; id++) {
      Signal isRead =
          index
              .probe
              .ram("keys")
              .data()
              .eq(index.keyOf(id))
              .and(index.probe.ram("cells").data().eq(index.cellOf(id)));
      claimed.add(index.storedId().eq(id).implies(isRead));
    }
    Signal slot = index.probe.reg("claimed_slot");
    claimed.add(ReplacerContract.isFit(index, slot, index.probe.reg("claim_evicts")));
    claims.lemma("grant_is_prepared", index.probe.reg("replacing").implies(allOf(claimed)));

    claims.leans("cells_match_ids", "tables_clear", "grant_is_prepared", "head_is_right");
    claims.leans(
        "key_is_findable",
        "key_is_unique",
        "key_has_one_cell",
        "grant_is_prepared",
        "head_is_right",
        "stages_carry_the_hash");
    claims.leans("key_is_unique", "grant_is_prepared", "head_is_right");
    claims.leans("key_has_one_cell", "key_is_unique", "grant_is_prepared", "head_is_right");
  }

  private static Signal isForHead(IndexState index, Cell cell) {
    return cell.used()
        .and(cell.id().eq(index.storedId()))
        .and(cell.fingerprint().eq(index.probe.reg("head_fingerprint")));
  }
}
