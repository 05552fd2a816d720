package org.clockhand.model.policy;

import org.clockhand.model.spec.PolicySpec;

/** Requests and their outcomes, spelt with one letter each. */
public final class Script {
  private Script() {}

  public static SlotPolicy create(String policy, int entries) {
    return (SlotPolicy) Policies.create(PolicySpec.parse(policy), entries, 1);
  }

  /**
   * A small letter accesses its key, and gives {@code +} for a hit, else the key evicted, or {@code
   * .} for none. A capital removes that key, and gives {@code -} if it was resident, else {@code
   * ?}.
   */
  public static String run(SlotPolicy policy, String requests) {
    var outcome = new StringBuilder();
    for (char letter : requests.toCharArray()) {
      if (Character.isUpperCase(letter)) {
        outcome.append(policy.remove(Character.toLowerCase(letter)) ? '-' : '?');
      } else if (policy.access(letter)) {
        outcome.append('+');
      } else {
        outcome.append(policy.evicted() ? (char) policy.evictedKey() : '.');
      }
    }
    return outcome.toString();
  }
}
