package org.clockhand.testbench.cosim.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.timing.Pins;

/** The residents of an engine with {@code rsp_freed}, which keeps the first chunks of objects. */
final class ResidentPrefixes extends Residents {
  private final ChunkLayout layout;
  private final Long2ObjectOpenHashMap<IntArrayList> slotsByObject = new Long2ObjectOpenHashMap<>();

  ResidentPrefixes(int entries, ChunkLayout layout) {
    super(entries);
    this.layout = layout;
  }

  @Override
  void clear() {
    super.clear();
    slotsByObject.clear();
  }

  @Override
  void checkRoom(long key, Pins response) {
    if (response.rspEvicted) {
      evict(layout.chunk(key) == 0, response);
    }
    IntArrayList slots = slotsOf(key);
    require(layout.chunk(key) == slots.size(), "a chunk was stored that is not its object's next");
    slots.add(response.rspSlot);
  }

  private void evict(boolean forNewObject, Pins response) {
    IntArrayList slots = slotsOf(response.rspEvictedKey);
    long chunk = layout.chunk(response.rspEvictedKey);
    require(
        chunk < slots.size() && slots.getInt((int) chunk) == response.rspSlot,
        "the evicted key did not hold the slot");
    if (forNewObject && response.rspFreed == slots.size() - 1) {
      slots.intStream().filter(slot -> slot != response.rspSlot).forEach(this::vacate);
      slots.clear();
    } else {
      require(response.rspFreed == 0, "rsp_freed is not the rest of an object that made way");
      require(chunk == slots.size() - 1, "a chunk was evicted before a later one of its object");
      require(isFull(), "a key was evicted with a slot free");
      slots.popInt();
    }
    if (slots.isEmpty()) {
      slotsByObject.remove(layout.object(response.rspEvictedKey));
    }
  }

  private IntArrayList slotsOf(long key) {
    return slotsByObject.computeIfAbsent(layout.object(key), object -> new IntArrayList());
  }

  @Override
  boolean isOwedASlot(long key) {
    return layout.chunk(key) == 0;
  }
}
