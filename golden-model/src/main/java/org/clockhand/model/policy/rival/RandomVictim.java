package org.clockhand.model.policy.rival;

import java.util.SplittableRandom;
import org.clockhand.model.policy.SlotPolicy;

/** Evicts any entry, each as likely as the next. */
public final class RandomVictim extends SlotPolicy {
  private final SplittableRandom random;

  public RandomVictim(int entries, long seed) {
    super(entries);
    // Split, so that a workload with the same seed draws other numbers.
    random = new SplittableRandom(seed).split();
  }

  @Override
  public void touch(int slot) {}

  @Override
  protected void admit(int slot, long key) {}

  @Override
  protected void vacate(int slot) {}

  @Override
  protected int replace(long key) {
    return random.nextInt(entries);
  }
}
