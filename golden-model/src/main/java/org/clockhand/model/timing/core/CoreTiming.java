package org.clockhand.model.timing.core;

import java.util.function.Consumer;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.Responses;
import org.clockhand.model.timing.part.Overlap;
import org.clockhand.model.timing.part.PartModel;

/**
 * Lets a policy's model decide, and tells that as its core would: in positions and in cycles. Each
 * method returns the cycles after its last handshake in which the core takes no request.
 */
public abstract class CoreTiming {
  private final TimedAnswer answer = new TimedAnswer();

  protected final SlotPolicy policy;

  protected CoreTiming(EngineSpec spec) {
    policy = (SlotPolicy) Policies.forEngine(spec);
  }

  /** The answers of a core in which nothing moves, with cycles that mean nothing. */
  public static CoreTiming unknown(EngineSpec spec) {
    return new CoreTiming(spec) {
      @Override
      public int admit(long key, Consumer<TimedAnswer> owner) {
        policy.store(key);
        owner.accept(admission(0));
        return 0;
      }
    };
  }

  /** The slot of a resident key; negative for any other. */
  public final int slotOf(long key) {
    return policy.slotOf(key);
  }

  public final long handMoves() {
    return policy.handMoves();
  }

  /** Does {@link #admit}, and makes an engine's response tell of it. */
  public final int store(long key, Consumer<TimedAnswer> owner, Pins response) {
    long ghostHitsBefore = policy.ghostHits();
    int busy = admit(key, owner);
    Responses.tellOfStore(response, policy, policy.storedSlot());
    response.rspGhost = policy.ghostHits() != ghostHitsBefore;
    return busy;
  }

  public int use(int slot) {
    policy.touch(slot);
    return 0;
  }

  /** Stores an absent key. An answer is reused for the next, so {@code owner} must not keep it. */
  public abstract int admit(long key, Consumer<TimedAnswer> owner);

  /** Removes a resident key. Where nothing moves, its answer comes a cycle after the request. */
  public int remove(long key, Consumer<TimedAnswer> owner) {
    TimedAnswer removal = answer(1, policy.slotOf(key));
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

  /** The model of the unit that the spec names. It takes this timing over. */
  public PartModel unit(EngineSpec spec) {
    throw new IllegalStateException(spec.policy() + " has no model of its " + spec.part());
  }

  /** An answer that does nothing yet. */
  protected final TimedAnswer answer(int delay, int position) {
    answer.clear(delay, position);
    return answer;
  }

  /** Where nothing moves: the answer for the store that the policy has just made. */
  protected final TimedAnswer admission(int delay) {
    answer.clear(delay, policy.storedSlot());
    answer.admits = true;
    answer.evicts = policy.evicted();
    return answer;
  }
}
