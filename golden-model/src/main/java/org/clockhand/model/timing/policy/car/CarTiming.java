package org.clockhand.model.timing.policy.car;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.clockhand.model.policy.car.Car;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.TimedAnswer;

/**
 * CAR reads under its hand in advance, and passes one entry at a time. The victim's ghost takes the
 * position of the one that goes; failing that the one freed last, or the lowest never used.
 */
final class CarTiming extends CoreTiming implements Car.Listener {
  /** Test the bit, relink the entry, and read the next. */
  private static final int SPARE_CYCLES = 3;

  /** The last two of those, for the newcomer. */
  private static final int RELINK_CYCLES = 2;

  /** Adapt p, choose between T1 and T2, and read under that hand. */
  private static final int GHOST_HIT_CYCLES = 3;

  private static final int NONE = -1;

  private final int divisionCycles;

  /** By the number that the model gives a ghost. */
  private final int[] ghostPositions;

  private final IntArrayList freed = new IntArrayList();
  private int positionsUsed;

  private int delay;
  private int settling;
  private int victimGhost;
  private int droppedGhost;
  private boolean victimInT1;

  CarTiming(EngineSpec spec) {
    super(spec);
    ((Car) policy).setListener(this);
    divisionCycles = CompactCarTiming.divisionCycles(spec.entries());
    ghostPositions = new int[spec.entries() + 1];
  }

  @Override
  public int admit(long key, Consumer<TimedAnswer> owner) {
    delay = 0;
    // Unless the lists end up with the sizes they had, the read in advance is repeated.
    settling = 1;
    victimGhost = NONE;
    droppedGhost = NONE;
    victimInT1 = false;
    policy.store(key);

    TimedAnswer answer = admission(delay);
    if (victimGhost != droppedGhost) {
      placeGhosts(answer);
    }
    owner.accept(answer);
    return RELINK_CYCLES + settling;
  }

  private void placeGhosts(TimedAnswer answer) {
    answer.ghostKeeps = victimGhost != NONE;
    answer.ghostDrops = droppedGhost != NONE;
    if (answer.ghostDrops) {
      answer.ghostPosition = ghostPositions[droppedGhost];
    } else {
      answer.ghostPosition = freed.isEmpty() ? positionsUsed++ : freed.popInt();
    }
    if (answer.ghostKeeps) {
      ghostPositions[victimGhost] = answer.ghostPosition;
    } else {
      freed.push(answer.ghostPosition);
    }
  }

  @Override
  public int remove(long key, Consumer<TimedAnswer> owner) {
    super.remove(key, owner);
    return 1;
  }

  @Override
  public void spared() {
    delay += SPARE_CYCLES;
  }

  @Override
  public void demoted(int ghost, boolean fromT1) {
    victimGhost = ghost;
    victimInT1 = fromT1;
  }

  @Override
  public void ghostHit(int own, int other) {
    settling = GHOST_HIT_CYCLES + (other >= 2 * own ? divisionCycles : 0);
  }

  @Override
  public void ghostDiscarded(int ghost, boolean fromB1) {
    droppedGhost = ghost;
    if (victimInT1 && fromB1 && settling < GHOST_HIT_CYCLES) {
      settling = 0;
    }
  }
}
