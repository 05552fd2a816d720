package org.clockhand.model.network;

import org.clockhand.model.spec.PolicySpec;

/** The cache of each router that has one, and which routers store. */
public record Caching(PolicySpec policy, int entries, Placement placement) {
  public static Caching of(String policy, int entries, Placement placement) {
    return new Caching(PolicySpec.parse(policy), entries, placement);
  }
}
