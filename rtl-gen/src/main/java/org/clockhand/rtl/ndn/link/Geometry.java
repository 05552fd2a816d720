package org.clockhand.rtl.ndn.link;

import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.stream.IntStream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * The sizes inside a content store. An <em>offset</em> counts bytes from the start of a frame or a
 * slot, a <em>place</em> counts them in the input buffer, and a <em>lane</em> within a beat. An
 * <em>address</em> counts beats in the payload memory.
 *
 * @param dataBits of a beat, which is the store's own but for {@link #inWords}
 */
public record Geometry(EngineSpec spec, int dataBits) {
  /** {@code now_ms}, and above it the count of its wraps. */
  public static final int TIME_BITS = 48;

  public static final int WRAP_BITS = TIME_BITS - Integer.SIZE;

  /** Holds the 32 bytes of the longest PitToken, and the 36 that can come before a name. */
  public static final int SHORT_BITS = 6;

  /** Room for some packets to wait behind a hit, while its Data is read. */
  private static final int MOST_SPARE_BEATS = 768;

  /** At a beat a cycle, a wide store has so many under way while a memory answers. */
  private static final int FEWEST_WIDE_BEATS = 512;

  public static Geometry of(EngineSpec store) {
    return new Geometry(store, store.contentStore().dataBits());
  }

  /** Whether the count of wraps in this time has not yet stopped. */
  public static Signal tellsTime(Signal time) {
    return time.high(WRAP_BITS).all().not();
  }

  /** The same buffer, as parsers and hashes see it: in beats of 64 bits. */
  public Geometry inWords() {
    return new Geometry(spec, Long.SIZE);
  }

  public ContentStoreShape shape() {
    return isInNode() ? spec.contentStore().withUserBits(Sender.BITS) : spec.contentStore();
  }

  /** There the store heeds each packet's {@link Sender}, and tells its fate. */
  public boolean isInNode() {
    return spec.part().takesFrames();
  }

  /** Whether the packet with these user bits is a node's purge. */
  public Signal isPurge(Signal user) {
    return isInNode() ? user.is(Sender.PURGE) : Signals.FALSE;
  }

  public int entries() {
    return spec.entries();
  }

  public int lanes() {
    return dataBits / Byte.SIZE;
  }

  public int laneBits() {
    return Sizes.addressBits(lanes());
  }

  /** The beats of a frame that may hold its packet. */
  public int windowBeats() {
    return Sizes.ceilDiv(shape().windowBytes(), shape().beatBytes());
  }

  /** Of an offset or a length within the window; always more than a byte. */
  public int offsetBits() {
    return Math.max(
        Byte.SIZE + 1, Sizes.addressBits((long) windowBeats() * shape().beatBytes() + 1));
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
    return placeBits() - laneBits();
  }

  public int placeBits() {
    int beats = Math.min(7 * windowBeats() / 2, windowBeats() + MOST_SPARE_BEATS);
    int fewest = shape().dataBits() > Long.SIZE ? FEWEST_WIDE_BEATS : 0;
    return Sizes.addressBits((long) Math.max(beats, fewest) * shape().beatBytes());
  }

  public int addressBits() {
    return Sizes.addressBits((long) entries() * shape().slotBeats());
  }

  /** An Interest keeps a parser busy for about 48 cycles, and a hash for 42. */
  public int parsers() {
    return isWide() ? dataBits / 32 : 1;
  }

  public int hashes() {
    return isWide() ? 3 * parsers() / 4 : 1;
  }

  /** How many packets may wait between two stages. More wait for an index in DRAM. */
  public int queueDepth() {
    return isSmall() ? 4 : spec.index() == Index.AXI ? 64 : 32;
  }

  /** The same, where an item is wide and a small store can do with one. */
  public int wideQueueDepth() {
    return isSmall() ? 1 : queueDepth();
  }

  /** A small store gives up some speed, so as to fit a small FPGA. */
  public boolean isSmall() {
    return bufferBeats() * lanes() <= 2_048;
  }

  /** A wide store has several parsers and hashes, and more registers on its paths. */
  public boolean isWide() {
    return dataBits > Long.SIZE;
  }

  /** The items from a register if the store is wide, and else as they are. */
  public <B extends Bundle> StreamOf<B> stagedIfWide(StreamOf<B> items, String stage) {
    return isWide() ? items.staged(stage) : items;
  }

  /** The items from a queue, or as they are if the store is small. */
  public <B extends Bundle> StreamOf<B> queuedUnlessSmall(StreamOf<B> items, String queue) {
    return isSmall() ? items : items.queue(queue, queueDepth());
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
