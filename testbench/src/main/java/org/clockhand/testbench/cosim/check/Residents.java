package org.clockhand.testbench.cosim.check;

import static org.clockhand.testbench.cosim.simulator.PortText.show;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;

/** Which key is in which slot, going by the responses alone. It knows no policy. */
class Residents {
  private final long[] keyInSlot;
  private final boolean[] used;
  private final LongOpenHashSet keys;

  Residents(int entries) {
    keyInSlot = new long[entries];
    used = new boolean[entries];
    // A sparse table keeps probes short, and costs nothing while it is small.
    keys = new LongOpenHashSet(entries, entries <= 1 << 16 ? 0.125f : 0.5f);
  }

  void clear() {
    if (!keys.isEmpty()) {
      keys.clear();
      Arrays.fill(used, false);
    }
  }

  /** Checks the response to this request and applies it, or throws a {@link Violation}. */
  void apply(Op op, long key, Pins response) {
    if (response.rspHit) {
      checkHit(key, response);
      if (op == Op.REMOVE) {
        vacate(response.rspSlot);
      }
    } else if (response.rspStored) {
      store(op, key, response);
    } else {
      require(!keys.contains(key), "a resident key missed");
      require(response.rspSlot == 0, "rsp_slot is not 0 without a hit or a store");
    }
    if (!response.rspStored) {
      require(!response.rspGhost, "rsp_ghost is set without a store");
      require(!response.rspEvicted, "rsp_evicted is set without a store");
    }
    require(
        response.rspEvicted || response.rspEvictedKey == 0,
        "rsp_evicted_key is not 0 without an eviction");
    require(
        response.rspEvicted || response.rspFreed == 0, "rsp_freed is not 0 without an eviction");
  }

  private void checkHit(long key, Pins response) {
    int slot = slotOf(response);
    if (!used[slot] || keyInSlot[slot] != key) {
      throw new Violation(
          keys.contains(key)
              ? "a resident key changed its slot"
              : "a key hit that is not resident");
    }
    require(!response.rspStored, "a hit also stored its key");
  }

  private void store(Op op, long key, Pins response) {
    int slot = slotOf(response);
    require(op.stores(), "a lookup or a probe stored its key");
    checkRoom(key, response);
    require(keys.add(key), "a resident key missed");
    if (used[slot]) {
      if (!response.rspEvicted || response.rspEvictedKey != keyInSlot[slot]) {
        throw new Violation(
            "slot %d held key %s, which is not reported as evicted"
                .formatted(slot, show(keyInSlot[slot])));
      }
      keys.remove(keyInSlot[slot]);
    }
    used[slot] = true;
    keyInSlot[slot] = key;
  }

  /** Checks that a store evicts no more than it may. */
  void checkRoom(long key, Pins response) {
    require(!response.rspEvicted || isFull(), "a key was evicted with a slot free");
  }

  /** Whether only a full index excuses an access or an insert that does not store this key. */
  boolean isOwedASlot(long key) {
    return true;
  }

  final boolean isFull() {
    return keys.size() == used.length;
  }

  final void vacate(int slot) {
    keys.remove(keyInSlot[slot]);
    used[slot] = false;
  }

  private int slotOf(Pins response) {
    require(response.rspSlot >= 0 && response.rspSlot < used.length, "rsp_slot is past the end");
    return response.rspSlot;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Violation(otherwise);
    }
  }
}
