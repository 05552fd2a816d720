package org.clockhand.model.policy;

import java.util.SplittableRandom;

/** Evicts any entry, each as likely as the next. */
final class RandomVictim extends SlotPolicy {
  private final SplittableRandom random;

  RandomVictim(int entries, long seed) {
    super(entries);
    // Split, so that a workload with the same seed draws other numbers.
    random = new SplittableRandom(seed).split();
  }

  @Override
  public void touch(int slot) {}

  @Override
  void admit(int slot) {}

  @Override
  int replace(long key) {
    return random.nextInt(entries);
  }
}
