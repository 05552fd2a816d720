package org.clockhand.model.ndn.traffic;

import java.util.Map;
import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;

/** One pass over some {@link Traffic}. Its times never step back. */
@FunctionalInterface
public interface FrameStream extends AutoCloseable {
  /** The next frame, which may depend on whether the store answered the last. */
  Optional<Frame> next(boolean lastWasAnswered);

  /** How many records of a capture have been left out so far, by what they were. */
  default Map<String, Long> leftOut() {
    return Map.of();
  }

  @Override
  default void close() {}
}
