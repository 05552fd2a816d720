package org.clockhand.model.trace;

import java.util.OptionalLong;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.jspecify.annotations.Nullable;

/** A stream that changes what another one gives, and closes it. */
abstract class ForwardingStream implements RequestStream {
  final RequestStream inner;

  ForwardingStream(RequestStream inner) {
    this.inner = inner;
  }

  /** Tells the trace under this stream, if there is one. */
  void endAtLimit() {
    if (inner instanceof ForwardingStream forwarding) {
      forwarding.endAtLimit();
    }
  }

  @Override
  public @Nullable Reading reading() {
    return inner.reading();
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    return inner.chunkLayout();
  }

  @Override
  public @Nullable CapturedPackets capture() {
    return inner.capture();
  }

  @Override
  public boolean mayRemove() {
    return inner.mayRemove();
  }

  @Override
  public OptionalLong length() {
    return inner.length();
  }

  @Override
  public double progress() {
    return inner.progress();
  }

  @Override
  public void close() {
    inner.close();
  }
}
