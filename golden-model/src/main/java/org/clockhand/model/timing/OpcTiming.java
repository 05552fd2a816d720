package org.clockhand.model.timing;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Map;
import org.clockhand.model.policy.chunk.Opc;
import org.clockhand.model.policy.chunk.Opc.Outcome;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.LookUpPipeline.Request;

/**
 * OPC behind a key index of objects. A request waits at the head until it is answered. An object
 * that loses its last chunk keeps its name in the index until a new one needs the entry.
 */
final class OpcTiming implements TimingModel {
  private static final int UNKNOWN_OBJECT = 1;
  private static final int KNOWN_OBJECT = 3;
  private static final int HIT = 4;
  private static final int STORE = 5;
  private static final int NONE = -1;

  private final OpcShape shape;
  private final ChunkLayout layout;
  private final int clearCycles;
  private final IndexCells cells;
  private final LookUpPipeline pipeline;
  private final ResponseQueue responses = new ResponseQueue();
  private final CycleCounts cycles = new CycleCounts();
  private final LongLinkedOpenHashSet emptied = new LongLinkedOpenHashSet();

  private Opc opc;
  private int names;
  private int clearLeft;
  private int cyclesLeft;
  private int walkLeft;
  private boolean hit;
  private Outcome outcome = Outcome.IGNORED;
  private int claimedCell;
  private int freedCell;

  OpcTiming(EngineSpec spec) {
    shape = OpcShape.of(spec);
    layout = shape.layout();
    IndexShape index = IndexShape.of(shape.objects(), spec.seed());
    clearCycles = index.buckets();
    cells = new IndexCells(index);
    pipeline = new LookUpPipeline(cells, layout.bits());
    opc = new Opc(shape);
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
      boolean headLeaves = serveHead(room);
      pins.reqReady = headLeaves && !pipeline.turning();
      if (headLeaves) {
        pipeline.advance(pins.reqValid, pins.reqOp, pins.reqKey);
      }
    }
    if (pins.rst) {
      reset();
    }
  }

  private boolean serveHead(boolean room) {
    if (!pipeline.hasHead()) {
      cycles.add(pipeline.turning() ? Cause.REPLAY : Cause.IDLE, 1);
      return true;
    }
    if (cyclesLeft == 0) {
      if (!room) {
        cycles.add(Cause.BACK_PRESSURE, 1);
        return false;
      }
      begin(pipeline.head());
    }
    if (walkLeft > 0) {
      walkLeft--;
      cycles.add(Cause.HANDS, 1);
      return false;
    }
    cycles.add(hit ? Cause.HIT : Cause.MISS, 1);
    if (--cyclesLeft == 0) {
      finish(pipeline.head());
    }
    return cyclesLeft == 0;
  }

  private void begin(Request request) {
    long object = layout.object(request.key);
    long chunk = layout.chunk(request.key);
    int held = opc.chunksOf(object);
    boolean known = held > 0 || emptied.contains(object);
    hit = request.op.touches() ? opc.lookup(request.key) : opc.contains(request.key);
    claimedCell = !known && request.op.stores() && chunk == 0 ? cells.freeCell(request.home) : NONE;
    boolean offered = !hit && request.op.stores() && (known || claimedCell != NONE);
    outcome = offered ? opc.offer(request.key) : Outcome.IGNORED;
    if (outcome == Outcome.IGNORED) {
      cyclesLeft = hit ? HIT : known ? KNOWN_OBJECT : UNKNOWN_OBJECT;
      walkLeft = hit && !shape.fixed() ? (int) (held - 1 - chunk) : 0;
      return;
    }
    cyclesLeft = STORE;
    walkLeft = outcome == Outcome.EVICTED_OBJECT && !shape.fixed() ? opc.freed() + 1 : 0;
    long victim = layout.object(opc.evictedKey());
    freedCell = NONE;
    if (known) {
      emptied.remove(object);
    } else if (names < shape.objects()) {
      names++;
    } else {
      freedCell = cells.cellOf(emptied.isEmpty() ? victim : emptied.removeFirstLong());
    }
    if (outcome == Outcome.STOLE_CHUNK && opc.chunksOf(victim) == 0) {
      emptied.add(victim);
    }
  }

  private void finish(Request request) {
    if (outcome == Outcome.IGNORED) {
      responses.answer(hit, hit ? opc.slotOf(request.key) : 0);
      return;
    }
    boolean evicted = outcome != Outcome.TOOK_FREE_SLOT;
    responses.stored(false, opc.slotOf(request.key), evicted, opc.evictedKey()).rspFreed =
        opc.freed();
    if (claimedCell != NONE) {
      cells.put(claimedCell, request.home);
      pipeline.bucketWritten(cells.bucketOf(claimedCell), false);
    }
    if (freedCell != NONE) {
      cells.free(freedCell);
      pipeline.bucketWritten(cells.bucketOf(freedCell), true);
    }
  }

  private void reset() {
    if (names > 0) {
      opc = new Opc(shape);
      cells.clear();
      emptied.clear();
      names = 0;
    }
    pipeline.reset();
    responses.clear();
    clearLeft = clearCycles;
    cyclesLeft = 0;
    walkLeft = 0;
  }

  @Override
  public int skipSilence() {
    int skipped = responses.isEmpty() ? walkLeft : 0;
    walkLeft -= skipped;
    cycles.add(Cause.HANDS, skipped);
    return skipped;
  }

  @Override
  public long handMoves() {
    return 0;
  }

  @Override
  public Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }
}
