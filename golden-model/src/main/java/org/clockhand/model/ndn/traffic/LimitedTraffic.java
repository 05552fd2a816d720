package org.clockhand.model.ndn.traffic;

import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.EngineSpec;

/** The first frames of other traffic. */
record LimitedTraffic(Traffic all, long frames) implements Traffic {
  @Override
  public FrameStream open(EngineSpec store, long seed) {
    FrameStream stream = all.open(store, seed);
    return new FrameStream() {
      private long sent;

      @Override
      public Optional<Frame> next(boolean lastWasAnswered) {
        return sent++ < frames ? stream.next(lastWasAnswered) : Optional.empty();
      }

      @Override
      public long leftOut() {
        return stream.leftOut();
      }

      @Override
      public void close() {
        stream.close();
      }
    };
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
