package org.clockhand.testbench.cosim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * The bytes that left the design at a sink.
 *
 * @param time of the step that caused them
 * @param number of the expected item
 * @param source the first of that step
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedFrame(long time, long number, String source, String sink, byte[] bytes) {
  /** The next in a file of {@link Bench#save}, as sink.h writes it. */
  public static Optional<SavedFrame> read(InputStream file) throws IOException {
    var in = new DataInputStream(file);
    try {
      return Optional.of(new SavedFrame(word(in), word(in), text(in), text(in), bytes(in)));
    } catch (EOFException end) {
      return Optional.empty();
    }
  }

  static long word(DataInputStream in) throws IOException {
    return Long.reverseBytes(in.readLong());
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(bytes(in), UTF_8);
  }

  private static byte[] bytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(word(in))];
    in.readFully(bytes);
    return bytes;
  }
}
