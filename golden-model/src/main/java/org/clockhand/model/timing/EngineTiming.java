package org.clockhand.model.timing;

import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.LookUpPipeline.Request;

/**
 * The timing that all engines share. Requests take effect one at a time, at the head of the look-up
 * pipeline: in one cycle if they store nothing, else in a cycle per write to the index, plus what
 * the policy's hands need.
 */
final class EngineTiming implements TimingModel {
  private static final int NO_BUCKET = -1;

  private final EngineSpec spec;
  private final Function<EngineSpec, ReplacerTiming> replacers;
  private final IndexCells cells;
  private final LookUpPipeline pipeline;
  private final ResponseQueue responses = new ResponseQueue();
  private final ReplacerTiming.Store store = new ReplacerTiming.Store();
  private final CycleCounts cycles = new CycleCounts();
  private final int indexWrites;
  private final int clearCycles;

  private ReplacerTiming replacer;
  private SlotPolicy policy;
  private boolean empty = true;
  private long handMovesBeforeReset;
  private int clearLeft;
  private int storeLeft;
  private int busyLeft;
  private int claimedCell;
  private boolean ghostHit;
  private boolean headLeaves;

  EngineTiming(EngineSpec spec, Function<EngineSpec, ReplacerTiming> replacers) {
    this.spec = spec;
    this.replacers = replacers;
    replacer = replacers.apply(spec);
    policy = replacer.policy();
    boolean ghostKeys = replacer.keepsGhostKeys();
    IndexShape shape = IndexShape.of(spec.entries() * (ghostKeys ? 2 : 1), spec.seed());
    cells = new IndexCells(shape);
    pipeline = new LookUpPipeline(cells, 0);
    indexWrites = ghostKeys ? 3 : 2;
    clearCycles = Math.max(shape.buckets(), replacer.clearCycles());
  }

  @Override
  public void cycle(Pins pins) {
    boolean room = responses.hasRoom();
    responses.offer(pins);
    if (clearLeft > 0) {
      clearLeft--;
      pins.reqReady = false;
      cycles.add(Cause.RESET, 1);
    } else {
      headLeaves = !pipeline.hasHead();
      cycles.add(serveHead(room), 1);
      pins.reqReady = headLeaves && !pipeline.turning();
      if (headLeaves) {
        pipeline.advance(pins.reqValid, pins.reqOp, pins.reqKey);
      }
    }
    if (pins.rst) {
      reset();
    }
  }

  private Cause serveHead(boolean room) {
    if (storeLeft > 0) {
      return continueStore();
    }
    if (busyLeft > 0) {
      busyLeft--;
      return Cause.HANDS;
    }
    if (!pipeline.hasHead()) {
      return pipeline.turning() ? Cause.REPLAY : Cause.IDLE;
    }
    if (!room) {
      return Cause.BACK_PRESSURE;
    }
    Request request = pipeline.head();
    int slot = policy.slotOf(request.home.key);
    if (slot != SlotPolicy.ABSENT) {
      if (request.op.touches()) {
        busyLeft = replacer.touch(slot);
      }
      responses.answer(true, slot);
      headLeaves = true;
      return Cause.HIT;
    }
    claimedCell = request.op.stores() ? cells.freeCell(request.home) : -1;
    if (claimedCell < 0) {
      responses.answer(false, 0);
      headLeaves = true;
      return Cause.MISS;
    }
    beginStore(request.home.key);
    return continueStore();
  }

  private void beginStore(long key) {
    long ghostHitsBefore = policy.ghostHits();
    store.clear();
    replacer.store(key, store);
    ghostHit = policy.ghostHits() != ghostHitsBefore;
    storeLeft = store.seekCycles + indexWrites;
    empty = false;
  }

  private Cause continueStore() {
    if (--storeLeft > 0) {
      return storeLeft < indexWrites ? Cause.MISS : Cause.HANDS;
    }
    updateIndex();
    responses.stored(ghostHit, policy.storedSlot(), policy.evicted(), policy.evictedKey());
    busyLeft = store.busyCycles;
    headLeaves = true;
    return Cause.MISS;
  }

  /** The new key's cell is written first, then the victim's, then that of a dropped ghost. */
  private void updateIndex() {
    int victim =
        policy.evicted() ? release(policy.evictedKey(), store.victimStaysAsGhost) : NO_BUCKET;
    int ghost = store.ghostDropped ? release(store.droppedGhost, false) : NO_BUCKET;
    cells.put(claimedCell, pipeline.head().home);
    pipeline.bucketWritten(cells.bucketOf(claimedCell), false);
    pipeline.bucketWritten(victim, indexWrites == 2);
    pipeline.bucketWritten(ghost, true);
  }

  private int release(long key, boolean keepCell) {
    int cell = cells.cellOf(key);
    if (!keepCell) {
      cells.free(cell);
    }
    return cells.bucketOf(cell);
  }

  private void reset() {
    if (!empty) {
      handMovesBeforeReset += policy.handMoves();
      replacer = replacers.apply(spec);
      policy = replacer.policy();
      cells.clear();
      empty = true;
    }
    pipeline.reset();
    responses.clear();
    clearLeft = clearCycles;
    storeLeft = 0;
    busyLeft = 0;
  }

  @Override
  public long handMoves() {
    return handMovesBeforeReset + policy.handMoves();
  }

  @Override
  public Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }
}
