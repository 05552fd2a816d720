package org.clockhand.model.trace.capture;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.tlv.NameUri;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.key.NdnNames;
import org.clockhand.model.trace.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The Interests of a capture as requests. */
public final class CapturedInterests implements RequestStream {
  private final TraceInput input;
  private final CapturedPackets packets;
  private final InterestNames interests;
  private final ChunkLayout layout;
  private final NdnNames names = new NdnNames();
  private boolean anyChunk;

  public CapturedInterests(TraceInput input) {
    this.input = input;
    packets = new CapturedPackets(input);
    interests = new InterestNames(input.leftOut());
    layout = input.chunkLayoutOrDefault();
  }

  @Override
  public void append(RequestBatch batch, int count) {
    int goal = batch.size() + count;
    while (batch.size() < goal) {
      CapturedPackets.Timed captured = packets.next();
      if (captured == null) {
        return;
      }
      var interest = interests.of(captured.bytes());
      if (interest.isPresent()) {
        batch.add(key(NameUri.of(interest.get().name())));
        batch.setTime(TimeUnit.NANOSECONDS.seconds(captured.nanos()));
      }
    }
  }

  /** By way of its text, so that a name has the key that it has in every other format. */
  private long key(String uri) {
    long hash = names.hash(uri.getBytes(US_ASCII), 0, uri.length(), layout.bits() > 0);
    anyChunk |= names.hasChunk();
    if (!layout.holdsChunk(names.chunk())) {
      throw input.error(
          "has an Interest for %s, whose chunk number %s is not from 0 to %d. Raise --chunk-bits,"
              + " or pass --chunk-bits 0.",
          Bytes.excerpt(uri), Long.toUnsignedString(names.chunk()), layout.maxChunk());
    }
    return layout.key(layout.object(hash), names.chunk());
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    return anyChunk ? layout : null;
  }

  @Override
  public CapturedPackets capture() {
    return packets;
  }
}
