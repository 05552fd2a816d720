package org.clockhand.testbench.cosim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * The bytes that left the design at a sink.
 *
 * @param time of the step that caused them
 * @param number of the expected item
 * @param source the first of that step
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedFrame(long time, long number, String source, byte[] bytes) {
  private static final int HEAD_BYTES = 4 * Long.BYTES;

  /** The next in a file of {@link Bench#save}, as sink.h writes it. */
  public static Optional<SavedFrame> read(InputStream in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    if (head.remaining() < HEAD_BYTES) {
      return Optional.empty();
    }
    long time = head.getLong();
    long number = head.getLong();
    String source = new String(in.readNBytes(Math.toIntExact(head.getLong())), UTF_8);
    int length = Math.toIntExact(head.getLong());
    byte[] bytes = in.readNBytes(length);
    return Optional.of(new SavedFrame(time, number, source, bytes))
        .filter(any -> bytes.length == length);
  }
}
