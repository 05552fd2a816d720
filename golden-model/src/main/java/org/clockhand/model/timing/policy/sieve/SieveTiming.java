package org.clockhand.model.timing.policy.sieve;

import java.util.function.Consumer;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.TimedAnswer;

/** SIEVE's hand follows a link for each entry that it passes. */
final class SieveTiming extends CoreTiming {
  /** Test the bit, relink the entry, and read the next. */
  private static final int CYCLES_PER_ENTRY = 3;

  SieveTiming(EngineSpec spec) {
    super(spec);
  }

  @Override
  public int admit(long key, Consumer<TimedAnswer> owner) {
    long movesBefore = policy.handMoves();
    policy.store(key);
    int spared = policy.evicted() ? (int) (policy.handMoves() - movesBefore) - 1 : 0;
    owner.accept(admission(CYCLES_PER_ENTRY * spared));
    return CYCLES_PER_ENTRY - 1;
  }

  /** After its answer, the core takes a cycle to see whether the hand has run off the end. */
  @Override
  public int remove(long key, Consumer<TimedAnswer> owner) {
    super.remove(key, owner);
    return 1;
  }
}
