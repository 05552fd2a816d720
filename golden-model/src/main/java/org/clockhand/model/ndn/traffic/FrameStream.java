package org.clockhand.model.ndn.traffic;

import java.util.Optional;

/**
 * One pass over some {@link Traffic}, in frames or in a node's events. Its times never step back.
 */
@FunctionalInterface
public interface FrameStream<T> extends AutoCloseable {
  /** The next frame, which may depend on whether the content store answered the last. */
  Optional<T> next(boolean lastWasAnswered);

  /** How many of a capture's frames have held no NDN packet so far. */
  default long leftOut() {
    return 0;
  }

  @Override
  default void close() {}
}
