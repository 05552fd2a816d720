package org.clockhand.model.trace;

import java.util.OptionalLong;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.jspecify.annotations.Nullable;

/** The first requests of a stream. */
final class LimitedStream extends ForwardingStream {
  private final long limit;
  private long left;

  LimitedStream(RequestStream inner, long limit) {
    super(inner);
    this.limit = limit;
    left = limit;
  }

  @Override
  public OptionalLong length() {
    return inner.length().stream().map(whole -> Math.min(whole, limit)).findAny();
  }

  @Override
  public double progress() {
    double ofLimit = 1 - (double) left / limit;
    return inner.progress() > ofLimit ? inner.progress() : ofLimit;
  }

  @Override
  public @Nullable CapturedPackets capture() {
    CapturedPackets packets = inner.capture();
    if (packets != null) {
      packets.limit(limit);
    }
    return packets;
  }

  @Override
  public void append(RequestBatch batch, int count) {
    if (left > 0) {
      int before = batch.size();
      inner.append(batch, (int) Math.min(count, left));
      left -= batch.size() - before;
      if (left == 0) {
        endAtLimit();
      }
    }
  }
}
