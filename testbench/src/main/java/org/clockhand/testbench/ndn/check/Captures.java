package org.clockhand.testbench.ndn.check;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.capture.CaptureWriter;
import org.clockhand.model.ndn.capture.Captured;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.testbench.cosim.bench.SavedFrame;

/** The pcap files in which to save what came back, and what went in. */
public record Captures(Optional<Path> replies, Optional<Path> packets) {
  static final Captures NONE = new Captures(Optional.empty(), Optional.empty());

  /** The bytes of the script's first frames. */
  void savePackets(PassScript played, long frames) {
    if (packets.isEmpty()) {
      return;
    }
    WholeFile.write(
        packets.get(),
        out -> {
          var capture = new CaptureWriter(out);
          try (PassScript script = played.again()) {
            for (var next = script.nextSent();
                next.isPresent() && next.get().number() <= frames;
                next = script.nextSent()) {
              if (next.get().frame().isPresent()) {
                Frame frame = next.get().frame().get();
                write(capture, played.spec, frame.millis(), frame.bytes());
              }
            }
          }
        });
  }

  /** The replies that the bench took from the hardware, each at the time of its Interest. */
  void saveReplies(Path recorded, EngineSpec spec) {
    if (replies.isEmpty()) {
      return;
    }
    WholeFile.write(
        replies.get(),
        out -> {
          var capture = new CaptureWriter(out);
          try (var in = new BufferedInputStream(Files.newInputStream(recorded))) {
            for (var left = SavedFrame.read(in); left.isPresent(); left = SavedFrame.read(in)) {
              // A node's replies leave among the frames that pass.
              if (!left.get().source().equals(NodePorts.Side.UP.in())) {
                write(capture, spec, left.get().time(), left.get().bytes());
              }
            }
          }
        });
  }

  private static void write(CaptureWriter capture, EngineSpec spec, long millis, byte[] bytes)
      throws IOException {
    if (spec.part().takesFrames()) {
      capture.writeFrame(MILLISECONDS.toNanos(millis), bytes);
    } else {
      capture.write(new Captured(MILLISECONDS.toNanos(millis), bytes));
    }
  }
}
