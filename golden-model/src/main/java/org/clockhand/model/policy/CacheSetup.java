package org.clockhand.model.policy;

import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.PolicySpec;

/**
 * All that a policy's model is made from.
 *
 * @param seed chooses the hash functions of a policy that has any
 * @param layout the policy's own, unless an engine's keys are too narrow for that
 */
public record CacheSetup(PolicySpec policy, int entries, long seed, ChunkLayout layout) {
  public Options options() {
    return policy.options();
  }

  /** The most entries that the hands may pass for one store; with no limit, more than any can. */
  public int maxMoves() {
    return policy.maxMoves().orElse(Integer.MAX_VALUE);
  }
}
