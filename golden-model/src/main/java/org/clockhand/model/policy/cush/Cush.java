package org.clockhand.model.policy.cush;

import java.util.OptionalInt;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.FlagShape;

/** CUSH (Ooka et al.): CLOCK-Pro's hot and cold entries on one ring, with hashed ghosts. */
public final class Cush extends SlotPolicy {

  /** Hears the steps of a replacement, in order. */
  public interface Listener {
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

  public Cush(CacheSetup setup) {
    super(setup.entries());
    maxMoves = setup.maxMoves();

    ghosts = new GhostFlags(FlagShape.of(setup.policy(), entries, setup.seed()));
    referenced = new boolean[entries];
    hot = new boolean[entries];
    mostHot = entries - Math.max(1, entries / 64);
    hotTarget = mostHot;
  }

  /** The places that have had an entry. */
  public int placesUsed() {
    return placesUsed;
  }

  /** How often the ghost tables have switched. */
  public long switches() {
    return switches;
  }

  /** The upper bound of m_h. */
  public int mostHot() {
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

  public void setListener(Listener hearer) {
    listener = hearer;
  }
}
