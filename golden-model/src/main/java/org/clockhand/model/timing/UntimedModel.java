package org.clockhand.model.timing;

import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.chunk.Opc;
import org.clockhand.model.policy.chunk.Rxi;
import org.clockhand.model.policy.chunk.Windows;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.spec.RxiShape;

/**
 * An engine's responses in order, with no word of cycles. It has no index, and so no collisions.
 */
public final class UntimedModel {
  private final EngineSpec spec;
  private Slots slots;
  private boolean used;
  private long handMovesBeforeReset;

  /** A policy, with what an engine's ports tell beside hit or miss. */
  private sealed interface Slots {
    Policy policy();

    int slotOf(long key);

    /** Offers an absent key, and sets the fields that say if it was stored and what made way. */
    void store(long key, Pins response);

    /** Whether storing this key takes a cell in an index. */
    default boolean needsCell(long key) {
      return true;
    }

    default void enter(int window) {}
  }

  public UntimedModel(EngineSpec spec) {
    this.spec = spec;
    slots = emptySlots(spec);
  }

  public void reset() {
    if (used) {
      handMovesBeforeReset += slots.policy().handMoves();
      slots = emptySlots(spec);
      used = false;
    }
  }

  /**
   * Serves a request, and writes the response's fields.
   *
   * @param noCell whether to refuse the store, if there is one that needs a cell
   * @return whether a store was refused
   */
  public boolean answer(Op op, long key, int window, boolean noCell, Pins response) {
    used = true;
    slots.enter(window);
    Policy policy = slots.policy();
    response.rspHit = op.touches() ? policy.lookup(key) : policy.contains(key);
    response.rspStored = false;
    response.rspEvicted = false;
    response.rspFreed = 0;

    boolean wantsSlot = op.stores() && !response.rspHit;
    boolean refused = wantsSlot && noCell && slots.needsCell(key);
    long ghostHits = policy.ghostHits();
    if (wantsSlot && !refused) {
      slots.store(key, response);
    }
    response.rspGhost = policy.ghostHits() != ghostHits;
    response.rspSlot = response.rspHit || response.rspStored ? slots.slotOf(key) : 0;
    response.rspEvictedKey = response.rspEvicted ? response.rspEvictedKey : 0;
    if (op == Op.REMOVE) {
      // Last, as the response names the slot that the key had.
      spec.policy().requireRemoval();
      policy.remove(key);
    }
    return refused;
  }

  /** The policy's hand moves so far, summed over resets. */
  public long handMoves() {
    return handMovesBeforeReset + slots.policy().handMoves();
  }

  private static Slots emptySlots(EngineSpec spec) {
    if (spec.freedBits() > 0) {
      return new OpcSlots(new Opc(OpcShape.of(spec)), spec);
    }
    if (spec.windowBits() > 0) {
      Windows windows = new Windows(spec.policy().options());
      return new RxiSlots(new Rxi(RxiShape.of(spec), windows), windows, spec.entries());
    }
    return new PlainSlots((SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed()));
  }

  private record PlainSlots(SlotPolicy policy) implements Slots {
    @Override
    public int slotOf(long key) {
      return policy.slotOf(key);
    }

    @Override
    public void store(long key, Pins response) {
      policy.store(key);
      response.rspStored = true;
      response.rspEvicted = policy.evicted();
      response.rspEvictedKey = policy.evictedKey();
    }
  }

  private record OpcSlots(Opc policy, EngineSpec spec) implements Slots {
    @Override
    public int slotOf(long key) {
      return policy.slotOf(key);
    }

    @Override
    public void store(long key, Pins response) {
      Opc.Outcome outcome = policy.offer(key);
      response.rspStored = outcome != Opc.Outcome.IGNORED;
      response.rspEvicted = response.rspStored && outcome != Opc.Outcome.TOOK_FREE_SLOT;
      response.rspEvictedKey = policy.evictedKey();
      response.rspFreed = policy.freed();
    }

    @Override
    public boolean needsCell(long key) {
      return spec.chunkLayout().chunk(key) == 0;
    }
  }

  private record RxiSlots(Rxi policy, Windows windows, int entries) implements Slots {
    @Override
    public int slotOf(long key) {
      return policy.slotOf(key);
    }

    @Override
    public void store(long key, Pins response) {
      response.rspEvicted = policy.size() == entries;
      policy.store(key);
      response.rspStored = true;
      response.rspEvictedKey = policy.evictedKey();
    }

    @Override
    public void enter(int window) {
      windows.setNumber(window);
      policy.followWindows();
    }
  }
}
