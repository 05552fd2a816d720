package org.clockhand.model.trace;

/** The first requests of a stream. */
final class LimitedStream extends ForwardingStream {
  private long left;

  LimitedStream(RequestStream inner, long limit) {
    super(inner);
    left = limit;
  }

  @Override
  public void append(RequestBatch batch, int count) {
    if (left > 0) {
      int before = batch.size();
      inner.append(batch, (int) Math.min(count, left));
      left -= batch.size() - before;
    }
  }
}
