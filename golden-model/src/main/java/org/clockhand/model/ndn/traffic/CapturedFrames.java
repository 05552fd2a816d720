package org.clockhand.model.ndn.traffic;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.capture.CapturedPackets;

/** A capture's packets, each with its number as {@code tuser}. A time that steps back is held. */
final class CapturedFrames implements FrameStream<Frame> {
  private final RequestStream owner;
  private final CapturedPackets packets;
  private final ContentStoreShape shape;
  private long count;
  private long millis = Long.MIN_VALUE;

  CapturedFrames(RequestStream owner, CapturedPackets packets, ContentStoreShape shape) {
    this.owner = owner;
    this.packets = packets;
    this.shape = shape;
  }

  @Override
  public Optional<Frame> next(boolean lastWasAnswered) {
    CapturedPackets.Timed packet = packets.next();
    if (packet == null) {
      return Optional.empty();
    }
    millis = Math.max(millis, NANOSECONDS.toMillis(packet.nanos()));
    long user = ++count & Sizes.mask(shape.userBits());
    return Optional.of(Frame.of(millis, packet.bytes(), user, shape.beatBytes()));
  }

  @Override
  public long leftOut() {
    return packets.leftOut().total();
  }

  @Override
  public void close() {
    owner.close();
  }
}
