package org.clockhand.model.ndn.traffic;

import org.clockhand.model.spec.EngineSpec;

/** Endless {@link HostileFrames}. */
final class HostileTraffic implements Traffic {
  @Override
  public FrameStream open(EngineSpec store, long seed) {
    return new HostileFrames(store, seed);
  }

  @Override
  public boolean isHostile() {
    return true;
  }
}
