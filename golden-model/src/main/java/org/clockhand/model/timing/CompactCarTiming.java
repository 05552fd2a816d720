package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.car.CompactCar;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Sizes;

/** Compact CAR has the entries under its hands read in advance, and pays for all else. */
final class CompactCarTiming implements ReplacerTiming, CompactCar.Listener {
  /** Find the ghost's list, adapt p, choose between T1 and T2, and read under that hand. */
  private static final int GHOST_HIT_CYCLES = 4;

  /** Test the bit, fill the hole from the edge, and write the edge. */
  private static final int PROMOTION_CYCLES = 3;

  /** Test the bit, sweep its word, and read under the hand again. */
  private static final int SWEEP_CYCLES = 3;

  private static final int CYCLES_PER_FURTHER_WORD = 2;

  private final CompactCar car;
  private final boolean divides;
  private final int divisionCycles;
  private Store store = new Store();
  private boolean sizesChanged;
  private boolean b1Shrank;

  CompactCarTiming(EngineSpec spec) {
    Options options = spec.policy().options();
    car = new CompactCar(spec.entries(), options, this);
    divides = !options.has("q") && options.word("delta").equals("divide");
    divisionCycles = divisionCycles(spec.entries());
  }

  /** One per bit of a list's size, and one to apply the quotient. */
  static int divisionCycles(int entries) {
    return Sizes.addressBits(entries + 1L) + 1;
  }

  @Override
  public SlotPolicy policy() {
    return car;
  }

  @Override
  public boolean keepsGhostKeys() {
    return true;
  }

  @Override
  public void store(long key, Store cleared) {
    store = cleared;
    sizesChanged = false;
    b1Shrank = false;
    car.store(key);
    // New sizes may choose other lists, so what was read in advance is read again.
    store.busyCycles = sizesChanged || !car.evicted() ? 1 : 0;
  }

  @Override
  public void ghostHit(int own, int other) {
    store.seekCycles += GHOST_HIT_CYCLES + (divides && other >= 2 * own ? divisionCycles : 0);
    sizesChanged = true;
  }

  @Override
  public void ghostDiscarded(long key, boolean fromB1) {
    store.ghostDropped = true;
    store.droppedGhost = key;
    b1Shrank = fromB1;
    sizesChanged |= !fromB1;
  }

  @Override
  public void promoted() {
    store.seekCycles += PROMOTION_CYCLES;
    sizesChanged = true;
  }

  @Override
  public void sweptT2(int start, int count, int size) {
    if (count > 0) {
      store.seekCycles +=
          SWEEP_CYCLES + CYCLES_PER_FURTHER_WORD * Words.entered(start, count + 1, size);
    }
  }

  @Override
  public void victimTaken(boolean fromT1, boolean keptAsGhost) {
    store.victimStaysAsGhost = keptAsGhost;
    sizesChanged |= !fromT1 || keptAsGhost != b1Shrank;
  }
}
