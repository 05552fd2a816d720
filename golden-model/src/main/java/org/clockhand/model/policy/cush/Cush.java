package org.clockhand.model.policy.cush;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.Part;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.HasCore;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.RingHandModel;

/** CUSH (Ooka et al.): CLOCK-Pro's hot and cold entries on one ring, with hashed ghosts. */
public final class Cush extends SlotPolicy implements HasCore {

  /** Hears the steps of a replacement, in order. */
  interface Listener {
    /**
     * The cold hand passed {@code count} entries from {@code start}, a victim last if it found one.
     */
    default void coldSwept(int start, int count, boolean found) {}

    /**
     * The hot hand is about to bring {@code hot} entries down to the {@code target}, if need be.
     */
    default void balancing(int hand, int hot, int target) {}

    default void hotHandCleared() {}

    default void hotHandDemoted() {}

    default void hotHandPassedCold() {}

    default void balanced() {}
  }

  private static final int NO_VICTIM = -1;

  private Listener listener = new Listener() {};
  private final GhostFlags ghosts;
  private final boolean[] referenced;
  private final boolean[] hot;
  private final int mostHot;
  private final int maxMoves;
  private int movesLeft;
  private int placesUsed;
  private int hotCount;
  private int hotTarget;
  private int usesSinceSwitch;
  private int coldHand;
  private int hotHand;
  private boolean promoted;
  private long switches;

  public Cush(int entries, FlagShape shape, OptionalInt maxMoves) {
    super(entries);
    this.maxMoves = maxMoves.orElse(Integer.MAX_VALUE);

    ghosts = new GhostFlags(shape);
    referenced = new boolean[entries];
    hot = new boolean[entries];
    mostHot = entries - Math.max(1, entries / 64);
    hotTarget = mostHot;
  }

  /** The places that have had an entry. */
  int placesUsed() {
    return placesUsed;
  }

  /** The upper bound of m_h. */
  int mostHot() {
    return mostHot;
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(hotTarget);
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
    countUse();
  }

  @Override
  protected void admit(int slot, long key) {
    // A freed place keeps its colour.
    if (slot == placesUsed) {
      placesUsed++;
      if (hotCount < hotTarget) {
        makeHot(slot);
      }
    }
  }

  @Override
  protected void vacate(int slot) {
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    boolean ghostHit = ghosts.contains(key);
    promoted = false;
    movesLeft = maxMoves;
    int victim = runColdHand();
    if (victim == NO_VICTIM) {
      runHotHand();
      victim = runColdHand();
    }
    ghosts.add(keyIn(victim));
    if (ghostHit) {
      ghostHits++;
      countUse();
      makeHot(victim);
    }
    if (ghostHit || promoted) {
      runHotHand();
    }
    return victim;
  }

  /** Goes round at most once, and finds nothing only if that leaves every entry hot. */
  private int runColdHand() {
    int start = coldHand;
    for (int count = 1; count <= entries; count++) {
      int slot = coldHand;
      coldHand = next(coldHand);
      if (movesLeft == 0 || (!hot[slot] && !referenced[slot])) {
        hotCount -= hot[slot] ? 1 : 0;
        hot[slot] = false;
        referenced[slot] = false;
        handMoves += count;
        listener.coldSwept(start, count, true);
        return slot;
      }
      movesLeft--;
      if (!hot[slot]) {
        referenced[slot] = false;
        makeHot(slot);
        promoted = true;
      }
    }
    handMoves += entries;
    listener.coldSwept(start, entries, false);
    return NO_VICTIM;
  }

  private void runHotHand() {
    listener.balancing(hotHand, hotCount, hotTarget);
    for (; hotCount > hotTarget && movesLeft > 0; movesLeft--) {
      if (!hot[hotHand]) {
        raiseTarget();
        listener.hotHandPassedCold();
      } else if (referenced[hotHand]) {
        referenced[hotHand] = false;
        listener.hotHandCleared();
      } else {
        hot[hotHand] = false;
        hotCount--;
        listener.hotHandDemoted();
      }
      hotHand = next(hotHand);
      handMoves++;
    }
    listener.balanced();
  }

  private void countUse() {
    hotTarget = Math.max(0, hotTarget - 1);
    if (++usesSinceSwitch >= hotCount / 2) {
      usesSinceSwitch = 0;
      ghosts.switchTables();
      switches++;
      raiseTarget();
    }
  }

  private void raiseTarget() {
    hotTarget = Math.min(mostHot, hotTarget + 1);
  }

  private void makeHot(int slot) {
    hot[slot] = true;
    hotCount++;
  }

  @Override
  public CoreTiming timing(EngineSpec spec) {
    var timing = new CushTiming(this, FlagShape.of(spec.policy(), entries, spec.seed()).words());
    listener = timing;
    return timing;
  }

  @Override
  public PartModel unit(EngineSpec spec) {
    if (spec.part() == Part.HASH_FLAG) {
      return new HashFlagModel(FlagShape.of(spec.policy(), entries, spec.seed()), spec.seed());
    }
    var colours =
        new RingHandModel.HotAndCold() {
          private long switchesShown;

          @Override
          public PortValues status() {
            boolean switched = switches != switchesShown;
            switchesShown = switches;
            return new PortValues().with("switch_tables", switched);
          }
        };
    return new RingHandModel(this, timing(spec), Optional.of(colours));
  }
}
