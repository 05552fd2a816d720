package org.clockhand.model.ndn.traffic;

import org.clockhand.model.spec.EngineSpec;

/** The first frames of other traffic. */
record LimitedTraffic(Traffic all, long frames) implements Traffic {
  @Override
  public FrameStream open(EngineSpec store, long seed) {
    return new LimitedFrames(all.open(store, seed), frames);
  }

  @Override
  public byte[] hashKey(long seed) {
    return all.hashKey(seed);
  }

  @Override
  public boolean isHostile() {
    return all.isHostile();
  }
}
