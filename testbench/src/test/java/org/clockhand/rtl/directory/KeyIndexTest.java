package org.clockhand.rtl.directory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.directory.IndexCells;
import org.clockhand.model.timing.directory.LookUpPipeline;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.testbench.cosim.UnitBench;
import org.clockhand.testbench.cosim.UnitCycle;
import org.clockhand.testbench.regression.CollidingKeys;
import org.junit.jupiter.api.Test;

/** The key index on its own, under a policy that dawdles and evicts at random. */
class KeyIndexTest {
  private static final int ENTRIES = 24;
  private static final IndexShape SHAPE = IndexShape.of(ENTRIES, 3);

  private final SplittableRandom random = new SplittableRandom(1);
  private final IndexCells cells = new IndexCells(SHAPE);
  private final LookUpPipeline pipeline = new LookUpPipeline(cells, 0);
  private final List<Long> residents = new ArrayList<>();
  private final long[] keys =
      LongStream.concat(
              LongStream.concat(
                  LongStream.of(CollidingKeys.find(SHAPE, 6, true)),
                  LongStream.of(CollidingKeys.find(SHAPE, 20, false))),
              random.longs(16, 0, 1L << 32))
          .toArray();
  private int grantedSlot = -1;
  private int turns;
  private int refusals;

  @Test
  void findsExactlyTheStoredKeysEvenIfTheyCollide() {
    UnitBench.of(Verilog.print(new KeyIndex(CoreShape.plain(ENTRIES), 32, 3), "unit"))
        .run(200_000, this::cycle);
    assertThat(turns).isGreaterThan(1_000);
    assertThat(refusals).isGreaterThan(100);
  }

  private void cycle(UnitCycle cycle) {
    boolean valid = random.nextInt(8) > 0;
    Op op = Op.of(random.nextInt(4));
    long key = keys[random.nextInt(keys.length)];
    cycle.set("req_valid", valid).set("req_op", op.code()).set("req_key", key);
    cycle
        .set("hold", false)
        .set("may_change", true)
        .set("order_valid", false)
        .set("order_admits", true);
    cycle.expect("stored", grantedSlot >= 0);
    boolean open = cycle.index() >= SHAPE.buckets();
    boolean advances = grantedSlot >= 0 ? finishStore(cycle) : serveHead(cycle);
    cycle.expect("req_ready", open && advances && !pipeline.turning());
    turns += pipeline.turning() ? 1 : 0;
    if (advances) {
      pipeline.advance(valid && open, op, key);
    }
  }

  private boolean serveHead(UnitCycle cycle) {
    if (!pipeline.hasHead()) {
      cycle.expect("answers", false).expect("awaits_order", false);
      return true;
    }
    LookUpPipeline.Request head = pipeline.head();
    int slot = residents.indexOf(head.home.key);
    boolean wouldStore = slot < 0 && head.op.stores();
    boolean stores = wouldStore && cells.freeCell(head.home) >= 0;
    refusals += wouldStore && !stores ? 1 : 0;
    cycle.expect("answers", !stores).expect("awaits_order", stores).expect("head_hit", slot >= 0);
    cycle.expect("head_key", head.home.key).expect("touches", slot >= 0 && head.op.touches());
    if (slot >= 0) {
      cycle.expect("head_position", slot);
    }
    boolean goes = random.nextInt(4) > 0;
    boolean full = residents.size() == ENTRIES;
    int offered = full ? random.nextInt(ENTRIES) : residents.size();
    cycle.set("may_answer", goes).set("order_valid", stores && goes);
    cycle.set("order_position", offered).set("order_evicts", full);
    grantedSlot = stores && goes ? offered : -1;
    return !stores && goes;
  }

  private boolean finishStore(UnitCycle cycle) {
    IndexCells.Home home = pipeline.head().home;
    int cell = cells.freeCell(home);
    boolean evicts = grantedSlot < residents.size();
    cycle.expect("stored_slot", grantedSlot).expect("evicted", evicts);
    if (evicts) {
      long victim = residents.set(grantedSlot, home.key);
      cycle.expect("evicted_key", victim);
      pipeline.bucketWritten(cells.bucketOf(cells.cellOf(victim)), true);
      cells.free(cells.cellOf(victim));
    } else {
      residents.add(home.key);
    }
    cells.put(cell, home);
    pipeline.bucketWritten(cells.bucketOf(cell), false);
    grantedSlot = -1;
    return true;
  }
}
