package org.clockhand.model.ndn.capture;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/**
 * The NDN packets of a pcap or pcapng capture, in the order of the file, which may be packed. Bad
 * or unreadable input is an {@code InputException}. Closing it at its end warns of what was left
 * out.
 *
 * <p>For a source that may or may not be a capture, see {@link
 * org.clockhand.model.trace.RequestStream#capture}.
 */
public final class CaptureReader implements AutoCloseable {
  private final TraceInput input;
  private final CaptureFile file;
  private final IpFragments fragments;
  private final LinkLayer links;
  private long packets;
  private long limit = Long.MAX_VALUE;
  private boolean owesWarnings;

  /** The input is started, and nothing of it is read. */
  CaptureReader(TraceInput input) {
    if (!hasSignature(input.head())) {
      throw input.error(
          "is no pcap or pcapng capture. Give a file that tcpdump or Wireshark saved%s."
              .formatted(input.options().format() == null ? "" : ", or leave --format out"));
    }
    this.input = input;
    file = PcapFile.hasSignature(input.head()) ? new PcapFile(input) : new PcapngFile(input);
    fragments = new IpFragments(input.leftOut());
    links = new LinkLayer(new IpLayer(fragments));
  }

  public static CaptureReader open(Path file, Consumer<String> warnings) {
    return open(file.toString(), TraceInput.openFile(file), warnings);
  }

  /** A capture that arrives on {@code in}, which is closed with the reader. */
  public static CaptureReader open(String name, InputStream in, Consumer<String> warnings) {
    var input = new TraceInput(name, in, TraceOptions.DETECT.withWarnings(warnings));
    try {
      input.start();
      return new CaptureReader(input);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  static boolean hasSignature(byte[] head) {
    return PcapFile.hasSignature(head) || PcapngFile.hasSignature(head);
  }

  /** Ends the capture after so many NDN packets in all. */
  public void limit(long most) {
    limit = Math.min(limit, most);
  }

  /** The next packet, or null after the last. A capture with none at all is an error. */
  public @Nullable Captured next() {
    Captured packet = packets < limit ? find() : null;
    owesWarnings = packet == null;
    return packet;
  }

  private @Nullable Captured find() {
    LeftOut leftOut = input.leftOut();
    for (LinkFrame frame = file.next(); frame != null; frame = file.next()) {
      Payload payload = links.open(frame);
      if (payload instanceof Payload.Ndn ndn) {
        packets++;
        return new Captured(frame.nanos(), ndn.bytes());
      }
      if (payload instanceof Payload.Unused unused) {
        leftOut.add(unused.kind());
      }
    }
    fragments.giveUpAll();
    if (packets == 0) {
      throw input.error(
          ("has no NDN packets%s. Capture whole frames of NDN over Ethernet, or over UDP on port"
                  + " 6363.")
              .formatted(
                  leftOut.total() == 0
                      ? ", nor any other frames"
                      : ", only what is left out (" + leftOut + ")"));
    }
    return null;
  }

  /** What was left out so far, by its kind. */
  public LeftOut leftOut() {
    return input.leftOut();
  }

  @Override
  public void close() {
    input.close();
    if (owesWarnings) {
      owesWarnings = false;
      input.warnOfWhatWasNotRead("frames that give no NDN packet");
    }
  }
}
