package org.clockhand.model.policy.simple;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.HasCore;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.RingHandModel;

/** CLOCK (Corbató, 1968), with new entries unreferenced. */
public final class Clock extends SlotPolicy implements HasCore {
  private final boolean[] referenced;
  private final int maxMoves;
  private int hand;

  public Clock(int entries, OptionalInt maxMoves) {
    super(entries);
    this.maxMoves = maxMoves.orElse(Integer.MAX_VALUE);
    referenced = new boolean[entries];
  }

  /** The slot that the next search for a victim starts at. */
  int hand() {
    return hand;
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {}

  @Override
  protected void vacate(int slot) {
    referenced[slot] = false;
  }

  @Override
  protected int replace(long key) {
    for (int passed = 0; passed < maxMoves && referenced[hand]; passed++) {
      referenced[hand] = false;
      moveHand();
    }
    int victim = hand;
    referenced[victim] = false;
    moveHand();
    return victim;
  }

  private void moveHand() {
    hand = next(hand);
    handMoves++;
  }

  @Override
  public CoreTiming timing(EngineSpec spec) {
    return new ClockTiming(this);
  }

  @Override
  public PartModel unit(EngineSpec spec) {
    return new RingHandModel(this, timing(spec), Optional.empty());
  }
}
