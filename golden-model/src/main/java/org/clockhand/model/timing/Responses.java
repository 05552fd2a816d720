package org.clockhand.model.timing;

import org.clockhand.model.policy.EnginePolicy;

/** Fills in the fields of an engine's response. */
public final class Responses {
  private Responses() {}

  /** The policy has just stored a key in this slot. */
  public static void tellOfStore(Pins response, EnginePolicy policy, int slot) {
    response.rspStored = true;
    response.rspSlot = slot;
    response.rspEvicted = policy.evicted();
    response.rspEvictedKey = response.rspEvicted ? policy.evictedKey() : 0;
    response.rspFreed = policy.freed();
  }

  /** A response that so far tells of no slot and no store. */
  public static void begin(Pins response, boolean hit) {
    response.rspHit = hit;
    response.rspStored = response.rspGhost = response.rspEvicted = false;
    response.rspSlot = response.rspFreed = 0;
    response.rspEvictedKey = 0;
  }
}
