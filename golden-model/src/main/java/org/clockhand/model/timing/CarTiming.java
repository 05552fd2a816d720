package org.clockhand.model.timing;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.car.Car;
import org.clockhand.model.spec.EngineSpec;

/** CAR reads under its hand in advance, as Compact CAR does, but passes one entry at a time. */
final class CarTiming implements ReplacerTiming, Car.Listener {
  /** Test the bit, relink the entry, and read the next. */
  private static final int SPARE_CYCLES = 3;

  /** Adapt p, choose between T1 and T2, and read under that hand. */
  private static final int GHOST_HIT_CYCLES = 3;

  private final Car car;
  private final int divisionCycles;
  private Store store = new Store();
  private long victim;
  private boolean victimInT1;

  CarTiming(EngineSpec spec) {
    car = new Car(spec.entries(), this);
    divisionCycles = CompactCarTiming.divisionCycles(spec.entries());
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
    // Unless the lists end up with the sizes they had, the read in advance is repeated.
    store.busyCycles = 1;
    car.store(key);
  }

  @Override
  public void spared() {
    store.seekCycles += SPARE_CYCLES;
  }

  @Override
  public void demoted(long key, boolean fromT1) {
    victim = key;
    victimInT1 = fromT1;
    store.victimStaysAsGhost = true;
  }

  @Override
  public void ghostHit(int own, int other) {
    store.busyCycles = GHOST_HIT_CYCLES + (other >= 2 * own ? divisionCycles : 0);
  }

  @Override
  public void ghostDiscarded(long key, boolean fromB1) {
    store.victimStaysAsGhost = key != victim;
    store.ghostDropped = key != victim;
    store.droppedGhost = key;
    if (victimInT1 && fromB1 && store.busyCycles < GHOST_HIT_CYCLES) {
      store.busyCycles = 0;
    }
  }
}
