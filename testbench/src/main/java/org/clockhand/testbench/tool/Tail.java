package org.clockhand.testbench.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Drains a stream, so that its writer never blocks, and keeps at least its last megabyte. */
final class Tail {
  private static final int KEPT_BYTES = 1 << 20;
  private static final long GRACE_MILLIS = 10_000;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Thread reader;

  Tail(InputStream stream) {
    reader = daemon("clockhand-output", () -> drain(stream));
    reader.start();
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits only a while: a stray grandchild could hold the stream open for ever. */
  void awaitEnd() throws InterruptedException {
    reader.join(GRACE_MILLIS);
  }

  synchronized String text() {
    return bytes.toString(UTF_8);
  }

  private void drain(InputStream stream) {
    byte[] chunk = new byte[8192];
    try (stream) {
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        append(chunk, count);
      }
    } catch (IOException closedByKill) {
      // What was read so far is all there is.
    }
  }

  private synchronized void append(byte[] chunk, int count) {
    if (bytes.size() > 2 * KEPT_BYTES) {
      byte[] all = bytes.toByteArray();
      bytes.reset();
      bytes.write(all, all.length - KEPT_BYTES, KEPT_BYTES);
    }
    bytes.write(chunk, 0, count);
  }
}
