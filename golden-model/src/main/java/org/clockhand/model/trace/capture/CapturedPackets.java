package org.clockhand.model.trace.capture;

import java.util.Optional;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** The NDN packets of a capture. Closing it at its end warns of what was left out. */
public final class CapturedPackets implements AutoCloseable {
  /**
   * A packet without the headers that carried it, or else an Ethernet frame, and its time by the
   * capture's clock.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Timed(long nanos, byte[] bytes, boolean isWholeFrame) {}

  private final TraceInput input;
  private final CaptureFile file;
  private final IpFragments fragments;
  private final LinkLayer links;
  private long packets;
  private long limit = Long.MAX_VALUE;
  private boolean owesWarnings;

  /** Nothing of the input is read yet. */
  public CapturedPackets(TraceInput input) {
    if (!hasSignature(input.head())) {
      throw input.error(
          "is no pcap or pcapng capture. Give a file that tcpdump or Wireshark saved%s."
              .formatted(input.options().format() == null ? "" : ", or leave --format out"));
    }
    this.input = input;
    file = PcapFile.hasSignature(input.head()) ? new PcapFile(input) : new PcapngFile(input);
    fragments = new IpFragments(input.leftOut());
    links = new LinkLayer(fragments, input.leftOut());
  }

  static boolean hasSignature(byte[] head) {
    return PcapFile.hasSignature(head) || PcapngFile.hasSignature(head);
  }

  /** Ends the capture after so many NDN packets in all. */
  public void limit(long most) {
    limit = Math.min(limit, most);
  }

  /** The next packet, or null after the last. A capture with none at all is an error. */
  public @Nullable Timed next() {
    return next(false);
  }

  /** The same, but each Ethernet frame comes whole, whatever it holds. */
  public @Nullable Timed nextFrame() {
    return next(true);
  }

  private @Nullable Timed next(boolean wholeFrames) {
    Timed packet = packets < limit ? find(wholeFrames) : null;
    owesWarnings = packet == null;
    return packet;
  }

  private @Nullable Timed find(boolean wholeFrames) {
    LeftOut leftOut = input.leftOut();
    for (LinkFrame frame = file.next(); frame != null; frame = file.next()) {
      boolean whole = wholeFrames && frame.linkType() == LinkLayer.ETHERNET;
      Optional<byte[]> packet =
          (whole ? links.whole(frame) : links.open(frame))
              .flatMap(
                  bytes -> bytes.length == 0 ? leftOut.skip("empty frames") : Optional.of(bytes));
      if (packet.isPresent()) {
        packets++;
        return new Timed(frame.nanos(), packet.get(), whole);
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
