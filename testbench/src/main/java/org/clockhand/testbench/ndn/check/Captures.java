package org.clockhand.testbench.ndn.check;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.capture.CaptureWriter;
import org.clockhand.model.ndn.capture.Captured;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.testbench.cosim.bench.SavedFrame;

/** The pcap files in which to save what came back, and what went in. */
public record Captures(Optional<Path> replies, Optional<Path> packets) {
  static final Captures NONE = new Captures(Optional.empty(), Optional.empty());

  /** The bytes of the script's first frames. */
  void savePackets(StoreScript played, long frames) {
    if (packets.isEmpty()) {
      return;
    }
    WholeFile.write(
        packets.get(),
        out -> {
          var capture = new CaptureWriter(out);
          try (StoreScript script = played.again()) {
            for (long i = 0; i < frames; i++) {
              Frame frame = script.nextFrame().orElseThrow().frame();
              capture.write(new Captured(MILLISECONDS.toNanos(frame.millis()), frame.bytes()));
            }
          }
        });
  }

  /** The frames that the bench took from the reply stream, each at the time of its Interest. */
  void saveReplies(Path recorded, long frames) {
    if (replies.isEmpty()) {
      return;
    }
    WholeFile.write(
        replies.get(),
        out -> {
          var capture = new CaptureWriter(out);
          try (var in = new BufferedInputStream(Files.newInputStream(recorded))) {
            for (long i = 0; i < frames; i++) {
              SavedFrame reply = SavedFrame.read(in).orElseThrow();
              capture.write(new Captured(MILLISECONDS.toNanos(reply.time()), reply.bytes()));
            }
          }
        });
  }
}
