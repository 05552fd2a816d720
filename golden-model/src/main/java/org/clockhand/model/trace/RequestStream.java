package org.clockhand.model.trace;

import java.util.OptionalLong;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a {@link Source}. Bad or unreadable input is an {@code InputException}.
 *
 * <pre>{@code
 * try (RequestStream stream = source.open()) {
 *   for (var batch = new RequestBatch(); stream.next(batch); ) {
 *     // batch.key(i) and batch.op(i), for i below batch.size()
 *   }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface RequestStream extends AutoCloseable {
  /**
   * Appends {@code count} requests, or fewer if the stream ends first. The batch has room for them.
   */
  void append(RequestBatch batch, int count);

  /** Replaces the batch's contents with the next requests. False when there are none left. */
  default boolean next(RequestBatch batch) {
    batch.clear();
    append(batch, batch.room());
    return batch.size() > 0;
  }

  /** How the trace is being read, or null if the source is not a trace. */
  default @Nullable Reading reading() {
    return null;
  }

  /** How the keys so far hold objects and chunks, or null if they are not known to. */
  default @Nullable ChunkLayout chunkLayout() {
    return null;
  }

  /**
   * Whether removals are to be expected. {@link TraceWriter} must know that by the end of the first
   * batch, as a trace starts with its version.
   */
  default boolean mayRemove() {
    return false;
  }

  /**
   * Not supported. The packets of a trace that is a capture, or else null. Read either them or the
   * requests. They are closed with this stream, and a {@link Source#limit} counts them.
   */
  default @Nullable CapturedPackets capture() {
    return null;
  }

  /** How many requests it has in all, if that is known before they are read. */
  default OptionalLong length() {
    return OptionalLong.empty();
  }

  /** Roughly the share of the stream that has been read, or NaN if its length is not known. */
  default double progress() {
    return Double.NaN;
  }

  @Override
  default void close() {}
}
