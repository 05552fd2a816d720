package org.clockhand.model.timing.core;

import java.util.function.Consumer;
import org.clockhand.model.policy.SlotPolicy;

/**
 * Lets a policy's model decide, and tells that as its core would: in positions and in cycles. Each
 * method returns the cycles after its last handshake in which the core takes no request.
 */
public abstract class CoreTiming {
  private final Answer answer = new Answer();

  protected final SlotPolicy policy;

  protected CoreTiming(SlotPolicy policy) {
    this.policy = policy;
  }

  public int use(int slot) {
    policy.touch(slot);
    return 0;
  }

  /** Stores an absent key. An answer is reused for the next, so {@code owner} must not keep it. */
  public abstract int admit(long key, Consumer<Answer> owner);

  /** Removes a resident key. Where nothing moves, its answer comes a cycle after the request. */
  public int remove(long key, Consumer<Answer> owner) {
    Answer removal = answer(1, policy.slotOf(key));
    removal.evicts = true;
    policy.remove(key);
    owner.accept(removal);
    return 0;
  }

  /** What the core can start on in the cycle in which it is sent the last victim's hash. */
  public Overlap overlap() {
    return Overlap.NOTHING;
  }

  /**
   * The fewest cycles from an answer until the core begins on a newcomer that is no ghost. One that
   * it takes sooner waits, and the delay of its first answer counts from then.
   */
  public int newcomerGap() {
    return 0;
  }

  /** The cycles after a reset in which the core takes no request. */
  public int clearCycles() {
    return 0;
  }

  /** An answer that does nothing yet. */
  protected final Answer answer(int delay, int position) {
    answer.clear(delay, position);
    return answer;
  }

  /** Where nothing moves: the answer for the store that the policy has just made. */
  protected final Answer admission(int delay) {
    answer.clear(delay, policy.storedSlot());
    answer.admits = true;
    answer.evicts = policy.evicted();
    return answer;
  }
}
