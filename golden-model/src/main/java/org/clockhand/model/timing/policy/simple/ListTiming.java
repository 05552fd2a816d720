package org.clockhand.model.timing.policy.simple;

import java.util.function.Consumer;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.TimedAnswer;

/**
 * FIFO and LRU always know their victims. Moving a position to the new end of a list takes a second
 * cycle, which a use is spared if that position was the last to be picked.
 */
final class ListTiming extends CoreTiming {
  private final boolean usesMove;
  private final int relinkCycles;
  private int lastPicked;

  ListTiming(EngineSpec spec, boolean isLinked, boolean usesMove) {
    super(spec);
    this.usesMove = usesMove;
    relinkCycles = isLinked ? 1 : 0;
  }

  @Override
  public int use(int slot) {
    policy.touch(slot);
    if (!usesMove || slot == lastPicked) {
      return 0;
    }
    lastPicked = slot;
    return relinkCycles;
  }

  @Override
  public int admit(long key, Consumer<TimedAnswer> owner) {
    policy.store(key);
    lastPicked = policy.storedSlot();
    owner.accept(admission(0));
    return relinkCycles;
  }

  @Override
  public int remove(long key, Consumer<TimedAnswer> owner) {
    lastPicked = policy.slotOf(key);
    return super.remove(key, owner);
  }
}
