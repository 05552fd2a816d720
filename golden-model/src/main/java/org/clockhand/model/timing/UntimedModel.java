package org.clockhand.model.timing;

import org.clockhand.model.policy.EnginePolicy;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;

/**
 * An engine's responses in order, with no word of cycles. It has no index, and so no collisions.
 */
public final class UntimedModel {
  private final EngineSpec spec;
  private EnginePolicy policy;
  private boolean used;
  private long handMovesBeforeReset;

  public UntimedModel(EngineSpec spec) {
    this.spec = spec;
    policy = Policies.forEngine(spec);
  }

  public void reset() {
    if (used) {
      handMovesBeforeReset += policy.handMoves();
      policy = Policies.forEngine(spec);
      used = false;
    }
  }

  /**
   * Serves a request, and writes the response's fields.
   *
   * @param noCell whether to refuse the store, if there is one that needs a cell
   * @return whether a store was refused
   */
  public boolean answer(Op op, long key, int window, boolean noCell, Pins response) {
    used = true;
    policy.enterWindow(window);
    boolean hit = op.touches() ? policy.lookup(key) : policy.contains(key);
    Responses.begin(response, hit);
    boolean wantsSlot = op.stores() && !hit;
    boolean refused = wantsSlot && noCell && policy.needsCell(key);
    if (hit) {
      response.rspSlot = policy.slotOf(key);
    } else if (wantsSlot && !refused) {
      store(key, response);
    }
    if (op == Op.REMOVE) {
      // Last, as the response names the slot that the key had.
      spec.policy().requireRemoval();
      policy.remove(key);
    }
    return refused;
  }

  private void store(long key, Pins response) {
    long ghostHitsBefore = policy.ghostHits();
    policy.store(key);
    if (policy.stored()) {
      Responses.tellOfStore(response, policy, policy.slotOf(key));
    }
    response.rspGhost = policy.ghostHits() != ghostHitsBefore;
  }

  /** The policy's hand moves so far, summed over resets. */
  public long handMoves() {
    return handMovesBeforeReset + policy.handMoves();
  }
}
