package org.clockhand.model.timing.chunk;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import org.clockhand.model.policy.chunk.Opc;
import org.clockhand.model.policy.chunk.Opc.Outcome;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.directory.IndexedFrame;
import org.clockhand.model.timing.directory.LookUpPipeline;

/**
 * OPC behind a key index of objects. An object that loses its last chunk keeps its name in the
 * index until a new one needs the entry.
 */
public final class OpcTiming extends IndexedFrame {
  private static final int UNKNOWN_OBJECT = 1;
  private static final int KNOWN_OBJECT = 3;
  private static final int HIT = 4;
  private static final int STORE = 5;
  private static final int NONE = -1;

  private final OpcShape shape;
  private final ChunkLayout layout;
  private final int buckets;
  private final LongLinkedOpenHashSet emptied = new LongLinkedOpenHashSet();

  private Opc opc;
  private int names;

  public OpcTiming(EngineSpec spec) {
    this(OpcShape.of(spec), IndexShape.of(OpcShape.of(spec).objects(), spec.seed()));
  }

  private OpcTiming(OpcShape shape, IndexShape index) {
    super(index, shape.layout().bits());
    this.shape = shape;
    layout = shape.layout();
    buckets = index.buckets();
    opc = new Opc(shape);
  }

  @Override
  protected void decide(LookUpPipeline.Request request) {
    long object = layout.object(request.key);
    long chunk = layout.chunk(request.key);
    int held = opc.chunksOf(object);
    boolean known = held > 0 || emptied.contains(object);
    if (request.op.touches() ? opc.lookup(request.key) : opc.contains(request.key)) {
      begin(true, shape.fixed() ? 0 : (int) (held - 1 - chunk), HIT).rspSlot =
          opc.slotOf(request.key);
      return;
    }
    int cell = !known && request.op.stores() && chunk == 0 ? cells.freeCell(request.home) : NONE;
    boolean offered = request.op.stores() && (known || cell != NONE);
    Outcome outcome = offered ? opc.offer(request.key) : Outcome.IGNORED;
    if (outcome == Outcome.IGNORED) {
      begin(false, 0, known ? KNOWN_OBJECT : UNKNOWN_OBJECT);
      return;
    }

    int walk = outcome == Outcome.EVICTED_OBJECT && !shape.fixed() ? opc.freed() + 1 : 0;
    Pins response = begin(false, walk, STORE);
    stored(response, opc.slotOf(request.key), outcome != Outcome.TOOK_FREE_SLOT, opc.evictedKey());
    response.rspFreed = opc.freed();
    long victim = layout.object(opc.evictedKey());
    if (known) {
      emptied.remove(object);
    } else {
      name(request, cell, victim);
    }
    if (outcome == Outcome.STOLE_CHUNK && opc.chunksOf(victim) == 0) {
      emptied.add(victim);
    }
  }

  /** Enters a new object in the index, in place of an emptied one or the victim if it is full. */
  private void name(LookUpPipeline.Request request, int cell, long victim) {
    if (names < shape.objects()) {
      names++;
    } else {
      int freed = cells.cellOf(emptied.isEmpty() ? victim : emptied.removeFirstLong());
      cells.free(freed);
      pipeline.bucketWritten(cells.bucketOf(freed), true);
    }
    cells.put(cell, request.home);
    pipeline.bucketWritten(cells.bucketOf(cell), false);
  }

  @Override
  protected int clear() {
    if (names > 0) {
      opc = new Opc(shape);
      cells.clear();
      emptied.clear();
      names = 0;
    }
    return buckets;
  }
}
