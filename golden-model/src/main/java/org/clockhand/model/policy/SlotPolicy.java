package org.clockhand.model.policy;

import org.clockhand.model.policy.container.KeyTable;
import org.clockhand.model.spec.Providers;

/** A policy that keeps each resident key in one payload slot, as an engine does. */
public abstract class SlotPolicy implements EnginePolicy {
  /** What {@link #slotOf} gives for a key that is not resident. */
  public static final int ABSENT = KeyTable.ABSENT;

  protected final int entries;
  protected long ghostHits;
  protected long handMoves;

  private final KeyTable slots;
  private int storedSlot;
  private boolean evicted;
  private long evictedKey;

  protected SlotPolicy(int entries) {
    this.entries = entries;
    slots = new KeyTable(entries);
  }

  /** Counts a use of the entry in this slot. */
  public abstract void touch(int slot);

  /** Enters a new key in a free slot: the one freed last, else the lowest never used. */
  protected abstract void admit(int slot, long key);

  /** Takes the entry in this slot out, and leaves no ghost. */
  protected abstract void vacate(int slot);

  /** Chooses the victim of a full cache and enters {@code key} in its slot, which it returns. */
  protected abstract int replace(long key);

  public final int entries() {
    return entries;
  }

  @Override
  public final int slotOf(long key) {
    return slots.find(key);
  }

  @Override
  public final boolean contains(long key) {
    return slotOf(key) != ABSENT;
  }

  @Override
  public final boolean lookup(long key) {
    int slot = slotOf(key);
    if (slot == ABSENT) {
      return false;
    }
    touch(slot);
    return true;
  }

  @Override
  public final void store(long key) {
    evicted = slots.size() == entries;
    if (evicted) {
      int victim = replace(key);
      if (victim < 0 || victim >= entries) {
        throw Providers.faultOf(
            getClass(),
            "%s.replace returned %d, which is no slot. Return one from 0 to %d."
                .formatted(getClass().getName(), victim, entries - 1));
      }
      evictedKey = slots.key(victim);
      slots.remove(victim);
    }
    // The table reuses the number freed last, which after an eviction is the victim's.
    storedSlot = slots.add(key);
    if (!evicted) {
      admit(storedSlot, key);
    }
  }

  @Override
  public final boolean remove(long key) {
    int slot = slotOf(key);
    if (slot == ABSENT) {
      return false;
    }
    vacate(slot);
    slots.remove(slot);
    return true;
  }

  protected final long keyIn(int slot) {
    return slots.key(slot);
  }

  /** The slot after this one, round the ring. */
  protected final int next(int slot) {
    return slot + 1 == entries ? 0 : slot + 1;
  }

  /** The slot that the last store took. */
  public final int storedSlot() {
    return storedSlot;
  }

  @Override
  public final boolean evicted() {
    return evicted;
  }

  @Override
  public final long evictedKey() {
    return evictedKey;
  }

  @Override
  public final long ghostHits() {
    return ghostHits;
  }

  @Override
  public final long handMoves() {
    return handMoves;
  }
}
