package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.stream.IntStream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;

/**
 * The sizes inside a content store. An <em>offset</em> counts bytes from the start of a frame or a
 * slot, a <em>place</em> counts them in the input buffer, and a <em>lane</em> within a beat. An
 * <em>address</em> counts beats in the payload memory.
 */
public record Geometry(ContentStoreShape shape, int entries) {
  /** {@code now_ms}, and above it the count of its wraps. */
  public static final int TIME_BITS = 48;

  public static final int WRAP_BITS = TIME_BITS - Integer.SIZE;

  /** Holds the 32 bytes of the longest PitToken, and the 36 that can come before a name. */
  public static final int SHORT_BITS = 6;

  /** Room for some packets to wait behind a hit, while its Data is read. */
  private static final int MOST_SPARE_BEATS = 768;

  /** Whether the count of wraps in this time has not yet stopped. */
  public static Signal tellsTime(Signal time) {
    return time.high(WRAP_BITS).all().not();
  }

  public int dataBits() {
    return shape.dataBits();
  }

  public int lanes() {
    return shape.beatBytes();
  }

  public int laneBits() {
    return Sizes.addressBits(lanes());
  }

  /** The beats of a frame that may hold its packet. */
  public int windowBeats() {
    return Sizes.ceilDiv(shape.windowBytes(), lanes());
  }

  /** Of an offset or a length within the window; always more than a byte. */
  public int offsetBits() {
    return Math.max(Byte.SIZE + 1, Sizes.addressBits((long) windowBeats() * lanes() + 1));
  }

  /** Of a count of beats within the window. */
  public int beatBits() {
    return offsetBits() - laneBits();
  }

  /** The depth of the input buffer, and of the buffer for replies. */
  public int bufferBeats() {
    return 1 << bufferBits();
  }

  public int bufferBits() {
    return Sizes.addressBits(Math.min(7 * windowBeats() / 2, windowBeats() + MOST_SPARE_BEATS));
  }

  public int placeBits() {
    return bufferBits() + laneBits();
  }

  public int addressBits() {
    return Sizes.addressBits((long) entries * shape.slotBeats());
  }

  /** How many packets may wait between two stages. */
  public int queueDepth() {
    return isSmall() ? 4 : 32;
  }

  /** The same, where an item is wide and a small store can do with one. */
  public int wideQueueDepth() {
    return isSmall() ? 1 : queueDepth();
  }

  /** A small store gives up some speed, so as to fit a small FPGA. */
  public boolean isSmall() {
    return bufferBeats() * lanes() <= 2_048;
  }

  /** The beat that an offset or a place lies in. */
  public Signal beatOf(Signal offset) {
    return offset.high(offset.width() - laneBits());
  }

  public Signal laneOf(Signal offset) {
    return offset.low(laneBits());
  }

  /** A bit for each lane up to and with this one. */
  public Signal lanesThrough(Signal lane) {
    return fromBits(
        IntStream.range(0, lanes())
            .mapToObj(each -> each == 0 ? Signals.TRUE : lane.ge(each))
            .toList());
  }
}
