package org.clockhand.model.ndn.traffic;

import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;

/** One pass over some {@link Traffic}. Its times never step back. */
@FunctionalInterface
public interface FrameStream extends AutoCloseable {
  /** The next frame, which may depend on whether the content store answered the last. */
  Optional<Frame> next(boolean lastWasAnswered);

  /** How many of a capture's frames have held no NDN packet so far. */
  default long leftOut() {
    return 0;
  }

  @Override
  default void close() {}
}
