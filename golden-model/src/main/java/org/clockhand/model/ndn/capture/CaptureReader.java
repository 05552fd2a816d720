package org.clockhand.model.ndn.capture;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/**
 * The NDN packets of a pcap or pcapng capture, in the order of the file, which may be packed. Bad
 * or unreadable input is an {@code InputException}. Closing it at its end warns of what was left
 * out.
 */
public final class CaptureReader implements AutoCloseable {
  private final CapturedPackets packets;

  private CaptureReader(CapturedPackets packets) {
    this.packets = packets;
  }

  public static CaptureReader open(Path file, Consumer<String> warnings) {
    return open(file.toString(), TraceInput.openFile(file), warnings);
  }

  /** A capture that arrives on {@code in}, which is closed with the reader. */
  public static CaptureReader open(String name, InputStream in, Consumer<String> warnings) {
    return open(name, in, TraceOptions.DETECT.withWarnings(warnings));
  }

  /** The same with {@link TraceFlag#UDP_PORT} or {@link TraceFlag#DIRECTION}; no other applies. */
  public static CaptureReader open(String name, InputStream in, TraceOptions options) {
    for (TraceFlag flag : options.flags().keySet()) {
      if (flag != TraceFlag.UDP_PORT && flag != TraceFlag.DIRECTION) {
        throw new InputException(flag + " does not apply to a capture's packets. Leave it out.");
      }
    }
    return new CaptureReader(TraceInput.open(name, in, options, CapturedPackets::new));
  }

  /** The next packet, or null after the last. A capture with none at all is an error. */
  public @Nullable Captured next() {
    CapturedPackets.Timed packet = packets.next();
    return packet == null ? null : new Captured(packet.nanos(), packet.bytes());
  }

  /** What was left out so far, by its kind. */
  public LeftOut leftOut() {
    return packets.leftOut();
  }

  @Override
  public void close() {
    packets.close();
  }
}
