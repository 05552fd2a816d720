package org.clockhand.rtl.directory.proof;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.rtl.directory.Cell;
import org.clockhand.rtl.directory.IndexHash;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The one key that the lemmas follow through the index. The prover picks it freely. */
record TracedKey(Signal key, Signal mixed, IndexHash.Hash hash, Signal ids, Signal cell) {
  static TracedKey follow(Component in, IndexState index, Signal anyKey) {
    Signal key = index.nameOf(anyKey);
    Signal mixed =
        in.wire("any_key_mixed", IndexHash.mix(in, index.shape.hash(), key))
            .comment("The first half of the traced key's hash.");
    Signal enters =
        allOf(
            index.hardware.orders.fire(),
            index.writer.offered.admits(),
            index.nameOf(index.ofAnswered(asked -> asked.request().key())).eq(key));
    Reg cell =
        in.reg("any_key_cell", Cell.bits(index.shape))
            .comment("The cell that the traced key was last stored in.");
    in.when(
        enters,
        () -> cell.next(index.writer.pending.mux(index.writer.newCell, index.hardware.freeCell)));
    return new TracedKey(
        key,
        mixed,
        IndexHash.finish(in, index.shape.hash(), mixed),
        in.wire("any_key_ids", index.idsOf(key))
            .comment("A bit for each id that has the traced key."),
        cell);
  }

  /** If the key is stored, its cell is in one of these columns. */
  Signal isAmong(Signal columns) {
    return ids.any().implies(columns.bit(cell.high(addressBits(columns.width()))));
  }
}
