package org.clockhand.testbench.serve;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.ndn.capture.CaptureWriter;
import org.clockhand.model.spec.InputException;

/**
 * A pcap that is whole after each {@link #flush}, however the run ends. With no file it does
 * nothing.
 */
final class LiveCapture implements AutoCloseable {
  private final Optional<Path> file;
  private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
  private final OutputStream out;
  private final CaptureWriter writer;

  LiveCapture(Optional<Path> file) {
    this.file = file;
    try {
      writer = new CaptureWriter(unwritten);
      out = file.isPresent() ? Files.newOutputStream(file.get()) : OutputStream.nullOutputStream();
    } catch (IOException e) {
      throw unwritable(e);
    }
    flush();
  }

  void add(long millis, byte[] frame) {
    try {
      writer.writeFrame(TimeUnit.MILLISECONDS.toNanos(millis), frame);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void flush() {
    try {
      unwritten.writeTo(out);
      unwritten.reset();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException e) {
    return new InputException(
        "Cannot write %s: %s. Choose another place."
            .formatted(file.orElseThrow(), IoErrors.reason(e)),
        e);
  }
}
