package org.clockhand.model.policy.cush;

import java.util.OptionalInt;
import org.clockhand.model.hash.GhostHash;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.Sizes;

/**
 * This project's variant of CUSH. Either hand evicts, whichever has too many entries, and a ghost
 * lives until the hot hand's lap ends.
 */
public final class CushPlus extends SlotPolicy {
  /** Hears the steps of a replacement, in order. */
  public interface Listener {
    /** The cold hand passed {@code count} entries from {@code start}, and stopped at the last. */
    default void coldSwept(int start, int count) {}

    /** So did the hot hand. */
    default void hotSwept(int start, int count) {}

    /** The cold hand made the entry that it stopped at hot. */
    default void promoted() {}

    /** The cold hand's stop is the victim because no move is left. */
    default void coldHandRanOut() {}

    /** After an eviction, the cold hand is past the victim's word, or past the next one too. */
    default void coldHandLeftWord(boolean skipsNextWord) {}
  }

  private static final int NO_VICTIM = -1;

  private final CushPlusShape shape;
  private Listener listener = new Listener() {};
  private final GhostHash hash;
  private final boolean[] referenced;
  private final boolean[] hot;

  /** Each is 0, or a fingerprint and the lap in which its key was evicted. */
  private final int[] ghosts;

  private int placesUsed;
  private int coldCount;
  private int coldTarget;
  private int coldHand;
  private int hotHand;
  private int lap;
  private int movesLeft;
  private boolean leftGhost;

  public CushPlus(CacheSetup setup) {
    super(setup.entries());
    shape = CushPlusShape.of(setup.policy(), entries, setup.seed());

    hash = new GhostHash(shape.ghosts());
    referenced = new boolean[entries];
    hot = new boolean[entries];
    ghosts = new int[shape.ghosts().cells()];
    coldTarget = shape.fewestCold();
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(entries - coldTarget);
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {
    // A freed place keeps its colour.
    if (slot == placesUsed) {
      placesUsed++;
      hot[slot] = slot < entries - coldTarget;
      coldCount += hot[slot] ? 0 : 1;
    }
  }

  @Override
  protected void vacate(int slot) {
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    movesLeft = shape.maxMoves().orElse(Integer.MAX_VALUE);
    int victim = NO_VICTIM;
    while (victim == NO_VICTIM) {
      victim = coldCount < coldTarget ? runHotHand() : runColdHand();
    }
    referenced[victim] = false;
    boolean wasHot = hot[victim];
    if (wasHot) {
      hot[victim] = false;
      coldCount++;
    } else {
      coldTarget = Math.max(shape.fewestCold(), coldTarget - 1);
      if (movesLeft > 0) {
        skipHotRestOfWord();
      }
    }
    long hashed = hash.of(key);
    if (ghosts[hash.cellOf(hashed)] == ghostOf(hashed)) {
      ghostHits++;
      makeHot(victim, 1);
    }
    leftGhost = !wasHot || shape.hotGhosts();
    if (leftGhost) {
      long evicted = hash.of(keyIn(victim));
      ghosts[hash.cellOf(evicted)] = ghostOf(evicted);
    }
    return victim;
  }

  /** Takes the next cold entry. If that was used, it becomes hot and there is no victim yet. */
  private int runColdHand() {
    int start = coldHand;
    int count = 1;
    for (; hot[coldHand] && movesLeft > 0; count++, movesLeft--) {
      coldHand = next(coldHand);
    }
    int slot = coldHand;
    coldHand = next(coldHand);
    handMoves += count;
    listener.coldSwept(start, count);
    if (movesLeft == 0) {
      listener.coldHandRanOut();
      return slot;
    }
    if (!referenced[slot]) {
      return slot;
    }
    movesLeft--;
    referenced[slot] = false;
    makeHot(slot, CushPlusShape.PROMOTION_STEP);
    listener.promoted();
    return NO_VICTIM;
  }

  /** CLOCK among the hot entries. */
  private int runHotHand() {
    int start = hotHand;
    for (int count = 1; ; count++, movesLeft--) {
      int slot = hotHand;
      hotHand = next(hotHand);
      lap += hotHand == 0 ? 1 : 0;
      if ((hot[slot] && !referenced[slot]) || movesLeft == 0) {
        handMoves += count;
        listener.hotSwept(start, count);
        return slot;
      }
      referenced[slot] &= !hot[slot];
    }
  }

  /** A head start that costs the hardware no cycle. */
  private void skipHotRestOfWord() {
    boolean startsWord = coldHand % Sizes.WORD == 0;
    int end = Math.min(entries, (coldHand / Sizes.WORD + 1) * Sizes.WORD);
    int slot = coldHand;
    while (slot < end && hot[slot]) {
      slot++;
    }
    if (slot == end) {
      handMoves += end - coldHand;
      coldHand = next(end - 1);
    }
    if (startsWord || slot == end) {
      listener.coldHandLeftWord(startsWord && slot == end);
    }
  }

  private void makeHot(int slot, int targetStep) {
    hot[slot] = true;
    coldCount--;
    if (coldTarget + targetStep <= shape.mostCold()) {
      coldTarget += targetStep;
    }
  }

  private int ghostOf(long hashed) {
    return (hash.fingerprintOf(hashed) << shape.lapBits()) | lapTag();
  }

  /** Whether the last victim left a ghost. */
  public boolean leftGhost() {
    return leftGhost;
  }

  /** The hot hand's lap, as a ghost's cell holds it. */
  public int lapTag() {
    return lap & (int) Sizes.mask(shape.lapBits());
  }

  /** The places that have had an entry. */
  public int placesUsed() {
    return placesUsed;
  }

  public void setListener(Listener hearer) {
    listener = hearer;
  }
}
