package org.clockhand.testbench.ndn.bench;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.capture.CaptureWriter;
import org.clockhand.model.ndn.capture.Captured;
import org.clockhand.model.ndn.store.Frame;

/** Saves what went in and what came back as pcap files. */
final class Captures {
  private Captures() {}

  /** The bytes of the script's first frames. */
  static void savePackets(Script script, long frames, Path file) {
    WholeFile.write(
        file,
        out -> {
          var capture = new CaptureWriter(out);
          for (long i = 0; i < frames; i++) {
            Frame frame = script.next().orElseThrow().frame();
            capture.write(new Captured(MILLISECONDS.toNanos(frame.millis()), frame.bytes()));
          }
        });
  }

  /** The frames that the harness took from the reply stream, each at the time of its Interest. */
  static void saveReplies(Path recorded, long frames, Path file) {
    WholeFile.write(
        file,
        out -> {
          var capture = new CaptureWriter(out);
          try (var in =
              new DataInputStream(new BufferedInputStream(Files.newInputStream(recorded)))) {
            for (long i = 0; i < frames; i++) {
              long millis = Long.reverseBytes(in.readLong());
              byte[] bytes = new byte[Math.toIntExact(Long.reverseBytes(in.readLong()))];
              in.readFully(bytes);
              capture.write(new Captured(MILLISECONDS.toNanos(millis), bytes));
            }
          }
        });
  }
}
