package org.clockhand.model.ndn.traffic;

import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;

/** The first frames of another stream. */
final class LimitedFrames implements FrameStream {
  private final FrameStream all;
  private long left;

  LimitedFrames(FrameStream all, long frames) {
    this.all = all;
    this.left = frames;
  }

  @Override
  public Optional<Frame> next(boolean lastWasAnswered) {
    if (left == 0) {
      return Optional.empty();
    }
    left--;
    return all.next(lastWasAnswered);
  }

  @Override
  public long leftOut() {
    return all.leftOut();
  }

  @Override
  public void close() {
    all.close();
  }
}
