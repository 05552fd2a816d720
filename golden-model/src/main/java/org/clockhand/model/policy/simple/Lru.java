package org.clockhand.model.policy.simple;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.LinkedItems;

/** Least recently used. */
public final class Lru extends SlotPolicy {
  private final LinkedItems order;

  public Lru(int entries) {
    super(entries);
    order = new LinkedItems(entries, 1);
  }

  @Override
  public void touch(int slot) {
    order.remove(slot);
    order.append(0, slot);
  }

  @Override
  protected void admit(int slot, long key) {
    order.append(0, slot);
  }

  @Override
  protected void vacate(int slot) {
    order.remove(slot);
  }

  @Override
  protected int replace(long key) {
    int victim = order.oldest(0);
    touch(victim);
    return victim;
  }
}
