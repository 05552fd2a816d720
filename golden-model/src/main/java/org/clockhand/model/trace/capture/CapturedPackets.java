package org.clockhand.model.trace.capture;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.tlv.NameUri;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.capture.LinkFrame.Direction;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.key.KeyHash;
import org.jspecify.annotations.Nullable;

/** The NDN packets of a capture. Closing it at its end warns of what was left out. */
public final class CapturedPackets implements AutoCloseable {
  /**
   * A packet without the headers that carried it, or else an Ethernet frame, and its time by the
   * capture's clock.
   */
  public record Timed(long nanos, byte[] bytes, boolean isWholeFrame) {}

  private static final String RECAPTURE = "capture again with tcpdump's -i any or -Q in.";

  /** For unicast and for multicast. */
  static final Set<Integer> NFD_PORTS = Set.of(6363, 56363);

  private final TraceInput input;
  private final CaptureFile file;
  private final Set<Integer> ports = new HashSet<>(NFD_PORTS);
  private final LinkLayer links;
  private final Queue<Timed> ready = new ArrayDeque<>();

  // These only look for repeats, so what they leave out does not count.
  private final LinkLayer wholeFrames = new LinkLayer(ports, new LeftOut());
  private final InterestNames interests = new InterestNames(new LeftOut());
  private final RecentHashes asked = new RecentHashes();

  private long packets;
  private long limit = Long.MAX_VALUE;
  private boolean owesWarnings;
  private boolean anyRepeat;

  /** Nothing of the input is read yet. */
  public CapturedPackets(TraceInput input) {
    if (!hasSignature(input.head())) {
      throw input.error(
          "is no pcap or pcapng capture. Give a file that tcpdump or Wireshark saved%s.",
          input.options().format() == null ? "" : ", or leave --format out");
    }
    this.input = input;
    file = PcapFile.hasSignature(input.head()) ? new PcapFile(input) : new PcapngFile(input);
    links = new LinkLayer(ports, input.leftOut());
    addPort((int) input.options().number(TraceFlag.UDP_PORT, 6363));
  }

  /** Finds NDN on this UDP port too. */
  public void addPort(int port) {
    ports.add(port);
  }

  public static boolean hasSignature(byte[] head) {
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

  private @Nullable Timed next(boolean wantsFrames) {
    owesWarnings = false;
    while (packets < limit && ready.isEmpty()) {
      LinkFrame frame = file.next();
      if (frame == null) {
        links.end();
        break;
      }
      open(frame, wantsFrames && frame.linkType() == LinkLayer.ETHERNET);
    }
    Timed packet = packets < limit ? ready.poll() : null;
    if (packet == null && packets == 0) {
      throw input.error(
          "has no NDN packets%s. Capture whole frames of NDN over Ethernet or UDP, and give any port"
              + " but 6363 as --udp-port.",
          leftOut().only());
    }
    packets += packet == null ? 0 : 1;
    owesWarnings = packet == null;
    return packet;
  }

  private void open(LinkFrame frame, boolean whole) {
    Direction way = LinkLayer.directionOf(frame);
    if (input.options().has(TraceFlag.DIRECTION)
        && !input.options().is(TraceFlag.DIRECTION, way.name())) {
      if (way == Direction.UNKNOWN) {
        throw input.error("has frames with no direction. Leave --direction out, or " + RECAPTURE);
      }
      leftOut().addAsked("frames of the other direction");
      return;
    }
    List<byte[]> found = (whole ? wholeFrames : links).open(frame);
    found.forEach(bytes -> interests.of(bytes).ifPresent(each -> warnIfRepeated(each, way)));
    for (byte[] bytes : whole ? links.whole(frame).stream().toList() : found) {
      if (bytes.length == 0) {
        leftOut().add("empty frames");
      } else {
        ready.add(new Timed(frame.nanos(), bytes, whole));
      }
    }
  }

  /** A retransmission has a new Nonce. A forwarded Interest keeps it, but not its HopLimit. */
  private void warnIfRepeated(InterestNames.Interest interest, Direction way) {
    long name = KeyHash.of(interest.name(), 0, interest.name().length);
    if (!anyRepeat && interest.nonce().stream().anyMatch(nonce -> asked.repeats(name + nonce))) {
      anyRepeat = true;
      String remedy =
          input.options().has(TraceFlag.DIRECTION)
              ? "Capture one interface only."
              : "Pass --direction in.";
      input.warn(
          "has an Interest for %s twice with one Nonce, as when it is forwarded. Both count. %s",
          Bytes.excerpt(NameUri.of(interest.name())),
          way != Direction.UNKNOWN ? remedy : "It has no --direction, so " + RECAPTURE);
    }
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
