package org.clockhand.model.ndn.traffic;

import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.cable.HostileCable;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;

/** Endless {@link HostileFrames}. */
public enum HostileTraffic implements Traffic {
  /** Frames of all sizes, most of which are well formed. */
  MIXED {
    @Override
    public FrameStream<Frame> open(EngineSpec store, long seed) {
      return new HostileFrames(store, seed, BrokenRule.USUAL_ODDS);
    }
  },

  /** Short frames, most of which break a rule, so that the parser's rarest are soon tried. */
  MALFORMED {
    @Override
    public FrameStream<Frame> open(EngineSpec store, long seed) {
      ContentStoreShape shape = store.contentStore();
      int bytes = Math.min(SHORT_BYTES, shape.maxPacketBytes());
      // To flood a large pending table would take many of the frames.
      ContentStoreShape small = shape.withMaxPacketBytes(bytes).withPending(1);
      return new HostileFrames(store.withContentStore(small), seed, 4);
    }
  };

  private static final int SHORT_BYTES = 256;

  @Override
  public FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
    return new HostileCable(open(node, seed), node, seed);
  }

  @Override
  public boolean isHostile() {
    return true;
  }
}
