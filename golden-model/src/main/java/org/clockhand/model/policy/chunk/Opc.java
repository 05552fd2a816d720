package org.clockhand.model.policy.chunk;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Optional;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.EnginePolicy;
import org.clockhand.model.policy.MemoryAccesses;
import org.clockhand.model.policy.container.LinkedItems;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.OpcShape;

/**
 * Object-oriented Packet Caching. L1 has an entry for each object, in LRU order, and L2 a slot for
 * each chunk. An object's resident chunks are always its first ones.
 */
public final class Opc implements EnginePolicy {
  /** What became of a chunk that was offered. */
  public enum Outcome {
    /** It is not its object's next chunk, or has no room but its own object's. */
    IGNORED,
    TOOK_FREE_SLOT,
    STOLE_CHUNK,
    EVICTED_OBJECT
  }

  private static final int NONE = -1;
  private static final int CACHED = 0;
  private static final int VACANT = 1;

  private final OpcShape shape;
  private final ChunkLayout layout;

  private final Long2IntOpenHashMap l1;
  private final LinkedItems lists;
  private final long[] names;
  private final int[] chunks;
  private final int[] lastSlot;

  // L2 under chain allocation: each slot points at its object's previous chunk, or the next free.
  private final int[] previous;
  private int free;

  private Outcome lastOutcome = Outcome.IGNORED;
  private long evictedKey;
  private int freed;
  private long sram;
  private long dram;

  public Opc(CacheSetup setup) {
    shape = OpcShape.of(setup.options(), setup.entries(), setup.layout());
    layout = shape.layout();
    l1 = new Long2IntOpenHashMap(shape.objects(), 0.5f);
    l1.defaultReturnValue(NONE);
    lists = new LinkedItems(shape.objects(), 2);
    names = new long[shape.objects()];
    chunks = new int[shape.objects()];
    lastSlot = new int[shape.objects()];
    for (int entry = 0; entry < shape.objects(); entry++) {
      lists.append(VACANT, entry);
    }
    previous = new int[shape.fixed() ? 0 : shape.entries()];
    for (int slot = 0; slot < previous.length; slot++) {
      previous[slot] = slot + 1 < previous.length ? slot + 1 : NONE;
    }
  }

  /** How many of an object's chunks are resident. */
  public int chunksOf(long object) {
    int entry = l1.get(object);
    return entry == NONE ? 0 : chunks[entry];
  }

  @Override
  public boolean contains(long key) {
    return layout.chunk(key) < chunksOf(layout.object(key));
  }

  @Override
  public boolean lookup(long key) {
    sram++;
    int entry = l1.get(layout.object(key));
    if (entry == NONE || layout.chunk(key) >= chunks[entry]) {
      return false;
    }
    dram += shape.fixed() ? 1 : chunks[entry] - layout.chunk(key);
    lists.remove(entry);
    lists.append(CACHED, entry);
    return true;
  }

  @Override
  public void store(long key) {
    offer(key);
  }

  /** {@link #store}, with its outcome. */
  public Outcome offer(long key) {
    lastOutcome = place(key);
    return lastOutcome;
  }

  private Outcome place(long key) {
    sram++;
    freed = 0;
    int entry = l1.get(layout.object(key));
    if (layout.chunk(key) != (entry == NONE ? 0 : chunks[entry])) {
      return Outcome.IGNORED;
    }
    Outcome outcome = Outcome.TOOK_FREE_SLOT;
    int tail = lists.oldest(CACHED);
    if (entry == NONE && l1.size() == shape.objects()) {
      evictObject(tail);
      outcome = Outcome.EVICTED_OBJECT;
    } else if (shape.fixed() ? layout.chunk(key) == shape.share() : free == NONE && tail == entry) {
      return Outcome.IGNORED;
    } else if (!shape.fixed() && free == NONE) {
      sram++;
      dropLastChunk(tail);
      outcome = Outcome.STOLE_CHUNK;
    }
    append(entry == NONE ? enter(layout.object(key)) : entry);
    return outcome;
  }

  private int enter(long object) {
    int entry = lists.oldest(VACANT);
    lists.remove(entry);
    lists.append(CACHED, entry);
    names[entry] = object;
    lastSlot[entry] = NONE;
    l1.put(object, entry);
    return entry;
  }

  private void append(int entry) {
    dram++;
    if (shape.fixed()) {
      lastSlot[entry] = entry * shape.share() + chunks[entry];
    } else {
      int slot = free;
      free = previous[slot];
      previous[slot] = lastSlot[entry];
      lastSlot[entry] = slot;
    }
    chunks[entry]++;
  }

  private void dropLastChunk(int entry) {
    int slot = lastSlot[entry];
    lastSlot[entry] = previous[slot];
    previous[slot] = free;
    free = slot;
    evictedKey = layout.key(names[entry], --chunks[entry]);
    if (chunks[entry] == 0) {
      vacate(entry);
    }
  }

  private void evictObject(int entry) {
    sram++;
    freed = chunks[entry] - 1;
    evictedKey = layout.key(names[entry], shape.fixed() ? 0 : freed);
    if (!shape.fixed()) {
      dram += chunks[entry];
      previous[slotOf(entry, 0)] = free;
      free = lastSlot[entry];
    }
    vacate(entry);
  }

  private void vacate(int entry) {
    chunks[entry] = 0;
    l1.remove(names[entry]);
    lists.remove(entry);
    lists.append(VACANT, entry);
  }

  /** The slot of a resident key. This follows the chain, but is not counted as accesses. */
  @Override
  public int slotOf(long key) {
    return slotOf(l1.get(layout.object(key)), (int) layout.chunk(key));
  }

  private int slotOf(int entry, int chunk) {
    int slot = lastSlot[entry];
    for (int at = chunks[entry] - 1; at > chunk; at--) {
      slot = shape.fixed() ? slot - 1 : previous[slot];
    }
    return slot;
  }

  @Override
  public boolean stored() {
    return lastOutcome != Outcome.IGNORED;
  }

  @Override
  public boolean evicted() {
    return stored() && lastOutcome != Outcome.TOOK_FREE_SLOT;
  }

  /** The index holds objects, which enter with their first chunk. */
  @Override
  public boolean needsCell(long key) {
    return layout.chunk(key) == 0;
  }

  @Override
  public long evictedKey() {
    return evictedKey;
  }

  /** How many more chunks the last store evicted: the rest of that key's object, or none. */
  @Override
  public int freed() {
    return freed;
  }

  /** The length of the free list, by following it. */
  int freeSlots() {
    int length = 0;
    for (int slot = free; slot != NONE; slot = previous[slot]) {
      length++;
    }
    return length;
  }

  @Override
  public Optional<MemoryAccesses> memoryAccesses() {
    return Optional.of(new MemoryAccesses(sram, dram));
  }
}
