package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;

import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * The one key that the lemmas follow through the index. The prover picks it freely.
 *
 * @param ids a bit for each holder that has this key
 * @param cell the cell that it was last stored in
 */
record TracedKey(Signal key, Signal mixed, IndexHash.Hash hash, Signal ids, Signal cell) {
  static TracedKey follow(Component in, IndexState index, Signal anyKey) {
    Signal key = index.nameOf(anyKey);
    Signal mixed = in.wire("any_key_mixed", IndexHash.mix(index.shape, key));
    Reg cell = in.reg("any_key_cell", index.hardware.freeCell.width());
    in.when(
        index
            .hardware
            .orders
            .fire()
            .and(Answer.on(index.hardware.orders).admits())
            .and(index.nameOf(index.head().key()).eq(key)),
        () -> cell.next(index.hardware.freeCell));
    return new TracedKey(
        key,
        mixed,
        IndexHash.finish(in, index.shape, mixed),
        in.wire("any_key_ids", index.idsOf(key)),
        cell);
  }

  /** If the key is stored, its cell is in one of these ways. */
  Signal isAmong(Signal ways) {
    return ids.any().implies(ways.bit(cell.high(addressBits(ways.width()))));
  }
}
