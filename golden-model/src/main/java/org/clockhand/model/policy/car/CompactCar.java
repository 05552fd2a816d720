package org.clockhand.model.policy.car;

import java.util.OptionalInt;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.Ghosts;

/** Compact CAR (Ooka et al.), Algorithms 1 to 4. T1 and T2 list slots; B1 and B2 list ghosts. */
public final class CompactCar extends SlotPolicy {
  /** Hears the steps of a store or a removal. A list is shown as it is before its step. */
  public interface Listener {
    /** The key was a ghost in a list of {@code own} ghosts; the other list had {@code other}. */
    default void ghostHit(int own, int other) {}

    default void dropping(ClockList bottom, int index) {}

    default void promoting(ClockList t1) {}

    /** T2's hand found a set bit at position {@code start}, and passed {@code count} entries. */
    default void sweptT2(int start, int count, int size) {}

    default void evicting(ClockList top, ClockList bottom, boolean keepsGhost) {}

    /** The newcomer needs no victim. */
    default void filling(ClockList top) {}

    default void removing(ClockList top, int index) {}
  }

  private Listener listener = new Listener() {};
  private final int maxMoves;
  private final RecencyTarget target;
  private final boolean[] referenced;
  private final ClockList t1;
  private final ClockList t2;
  private final ClockList b1;
  private final ClockList b2;
  private final Ghosts ghosts;

  public CompactCar(CacheSetup setup) {
    super(setup.entries());
    maxMoves = setup.maxMoves();
    target = new RecencyTarget(entries, setup.options());
    referenced = new boolean[entries];
    int[] slotIndices = new int[entries];
    t1 = new ClockList(slotIndices, false);
    t2 = new ClockList(slotIndices, true);
    int[] ghostIndices = new int[entries];
    b1 = new ClockList(ghostIndices, false);
    b2 = new ClockList(ghostIndices, true);
    ghosts = Ghosts.of(setup.options(), entries, entries, setup.seed());
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(target.p());
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {
    int ghost = ghosts.find(key);
    if (ghost != ABSENT) {
      reviveGhost(ghost);
    } else if (t1.size() + b1.size() == entries) {
      replaceBottom(b1);
    }
    ClockList top = ghost != ABSENT ? t2 : t1;
    listener.filling(top);
    top.append(slot);
  }

  @Override
  protected void vacate(int slot) {
    ClockList top = t1.holds(slot) ? t1 : t2;
    listener.removing(top, top.indexOf(slot));
    top.remove(slot);
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    int ghost = ghosts.find(key);
    boolean ghostHit = ghost != ABSENT;
    if (ghostHit) {
      reviveGhost(ghost);
    } else if (t1.size() + b1.size() == entries && b1.size() > 0) {
      replaceBottom(b1);
    } else if (b1.size() + b2.size() == entries && b2.size() > 0) {
      replaceBottom(b2);
    }
    int slot = replaceTop(ghostHit);
    (ghostHit ? t2 : t1).append(slot);
    return slot;
  }

  public CarListLengths sizes() {
    return new CarListLengths(t1.size(), t2.size(), b1.size(), b2.size());
  }

  /** Whether a step of its target takes a division. */
  public boolean divides() {
    return target.divides();
  }

  public boolean isReferenced(ClockList top, int index) {
    return referenced[top.itemAt(index)];
  }

  private void reviveGhost(int ghost) {
    ghostHits++;
    ClockList own = b1.holds(ghost) ? b1 : b2;
    listener.ghostHit(own.size(), b1.size() + b2.size() - own.size());
    target.adapt(own == b1, b1.size(), b2.size());
    listener.dropping(own, own.indexOf(ghost));
    own.remove(ghost);
    ghosts.remove(ghost);
  }

  private void replaceBottom(ClockList list) {
    handMoves++;
    listener.dropping(list, list.hand());
    ghosts.remove(list.take());
  }

  private int replaceTop(boolean ghostHit) {
    int movesLeft = maxMoves;
    if (t1.size() >= Math.max(target.p(), 1)) {
      for (; t1.size() > 0 && referenced[t1.underHand()] && movesLeft > 0; movesLeft--) {
        promote();
      }
      if (t1.size() > 0) {
        // A ghost on top of a T1 that stays full would take |T1| + |B1| past c.
        return evict(t1, b1, ghostHit || t1.size() < entries);
      }
    }
    if (referenced[t2.underHand()]) {
      sweepT2(movesLeft);
    }
    return evict(t2, b2, true);
  }

  private void promote() {
    listener.promoting(t1);
    int slot = t1.take();
    referenced[slot] = false;
    t2.append(slot);
    handMoves++;
  }

  private void sweepT2(int movesLeft) {
    int start = t2.hand();
    int count = 0;
    for (; referenced[t2.underHand()] && count < movesLeft; count++) {
      referenced[t2.underHand()] = false;
      t2.rotate();
    }
    // Only the limit stops the hand on a set bit.
    referenced[t2.underHand()] = false;
    handMoves += count;
    listener.sweptT2(start, count, t2.size());
  }

  private int evict(ClockList top, ClockList bottom, boolean keepGhost) {
    listener.evicting(top, bottom, keepGhost);
    int slot = top.take();
    referenced[slot] = false;
    handMoves++;
    if (keepGhost) {
      bottom.append(ghosts.add(keyIn(slot)));
    }

    return slot;
  }

  public void setListener(Listener hearer) {
    listener = hearer;
  }
}
