package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.Optional;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * The key index's side of a store: one write to the tables per cycle.
 *
 * <ol>
 *   <li>Claim: the new key's cell is written, and the victim's key and cell are read. This repeats
 *       with each slot that the policy considers, so that its late verdict drives one register
 *       only.
 *   <li>Replace: the victim's cell is freed, or renamed to a ghost, and the slot gets the new key.
 *   <li>Bury, only with ghosts: a dropped ghost's cell is freed, and the new ghost gets its key.
 * </ol>
 *
 * <p>A key's id is its slot. With ghosts it has one more bit at the bottom, which is set for them.
 */
final class IndexWriter {
  final Signal replacing;
  final Signal finishing;
  final Signal underWay;
  final Reg slot;
  final Reg evicted;

  /** Whether a cell is written in this cycle. */
  final Signal writes;

  private final Signal table;
  private final Signal way;
  private final Signal bucket;
  private final Signal claim;
  private final Signal keepTag;
  private final Signal writeId;

  /** The policy's verdict; the ghost signals follow a cycle after the others. */
  record Verdict(Signal claim, Signal slot, Signal grant, Signal evicts, Optional<Ghosts> ghosts) {}

  /** Whether the victim stays as the ghost with this number, and whether that number was in use. */
  record Ghosts(Signal keep, Signal drop, Signal number) {}

  IndexWriter(Component in, IndexShape shape, Verdict verdict, Ram keys, Signal key, Signal cell) {
    claim = verdict.claim();
    int idBits = addressBits(keys.depth());
    boolean withGhosts = verdict.ghosts().isPresent();
    Ram cells = in.ram("cells", keys.depth(), cell.width(), ReadDuringWrite.UNDEFINED);
    cells.purpose(Storage.INDEX);

    replacing = in.delay("replacing", verdict.grant(), 0);
    slot = in.reg("claimed_slot", verdict.slot().width());
    evicted = in.reg("claim_evicts", 1);
    in.when(
        claim,
        () -> {
          slot.next(verdict.slot());
          evicted.next(verdict.evicts());
        });
    Signal claimId = in.wire("claim_id", slotId(verdict.slot(), withGhosts, idBits));
    Signal slotId = slotId(slot, withGhosts, idBits);
    Signal changesVictim = replacing.and(evicted);

    if (withGhosts) {
      Ghosts ghosts = verdict.ghosts().orElseThrow();
      Signal ghostId = in.wire("ghost_id", concat(ghosts.number(), TRUE).low(idBits));
      finishing = in.delay("burying", replacing, 0);
      Signal keeps = in.delay("keeping_ghost", replacing.and(ghosts.keep()), 0);
      Signal drops = in.delay("dropping_ghost", replacing.and(ghosts.drop()), 0);
      Reg buriedId = in.reg("buried_id", idBits);
      Reg victimCell = in.reg("victim_cell", cell.width());
      buriedId.next(ghostId);
      victimCell.next(cells.data());

      Signal writtenId = in.wire("written_id", replacing.mux(slotId, buriedId));
      cells.read(claim.or(replacing), replacing.mux(ghostId, claimId));
      cells.write(replacing.or(keeps), writtenId, replacing.mux(cell, victimCell));
      keys.write(replacing.or(keeps), writtenId, replacing.mux(key, keys.data()));
      writes = in.wire("writes_cell", claim.or(changesVictim).or(drops));
      keepTag = replacing.and(ghosts.keep());
      writeId = replacing.mux(ghostId, claimId);
    } else {
      finishing = replacing;
      cells.read(claim, claimId);
      cells.write(replacing, slotId, cell);
      keys.write(replacing, slotId, key);
      writes = in.wire("writes_cell", claim.or(changesVictim));
      keepTag = FALSE;
      writeId = claimId;
    }
    underWay = in.wire("store_under_way", replacing.or(finishing));
    Signal written = in.wire("written_cell", underWay.mux(cells.data(), cell));
    int bucketBits = addressBits(shape.buckets());
    table = written.high(1);
    way = written.slice(written.width() - 2, bucketBits);
    bucket = written.low(bucketBits);
  }

  static Signal slotId(Signal slot, boolean withGhosts, int idBits) {
    return withGhosts ? concat(slot, FALSE).low(idBits) : slot;
  }

  /** Whether this cycle's write is to one of a request's buckets. */
  Signal spoils(RingStage stage) {
    return writes.and(
        table.mux(bucket.eq(stage.buckets().get(1)), bucket.eq(stage.buckets().get(0))));
  }

  /** Drives a table's write port; while {@code clearing}, all cells of a bucket are freed. */
  void drive(IndexTable target, int number, Signal clearing, Signal clearBucket) {
    int ways = target.writeWays.width();
    Signal chosen = oneHot(way, ways).gate(writes.and(table.eq(number)));
    target.writeWays.set(chosen.or(clearing.repeat(ways)));
    target.writeBucket.set(clearing.mux(clearBucket, bucket));
    target.writeUsed.set(claim);
    target.writeId.set(writeId);
    target.keepTag.set(keepTag);
  }
}
