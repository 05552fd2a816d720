package org.clockhand.model.ndn.traffic;

import java.util.Optional;
import java.util.function.Predicate;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.EngineSpec;

/** The first frames of other traffic. */
record LimitedTraffic(Traffic all, long frames) implements Traffic {
  @Override
  public FrameStream<Frame> open(EngineSpec store, long seed) {
    return limited(all.open(store, seed), any -> true);
  }

  @Override
  public FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
    return limited(all.openForNode(node, seed), NodeEvent.Arrival.class::isInstance);
  }

  private <T> FrameStream<T> limited(FrameStream<T> stream, Predicate<T> isFrame) {
    return new FrameStream<>() {
      private long sent;

      @Override
      public Optional<T> next(boolean lastWasAnswered) {
        Optional<T> next = sent < frames ? stream.next(lastWasAnswered) : Optional.empty();
        sent += next.filter(isFrame).isPresent() ? 1 : 0;
        return next;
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
