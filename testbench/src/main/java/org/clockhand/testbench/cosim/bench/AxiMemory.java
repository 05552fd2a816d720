package org.clockhand.testbench.cosim.bench;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Optional;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.Axi4;

/**
 * How a memory behind AXI4 behaves, and what its master promises. It holds garbage at power-up, and
 * keeps its contents through a reset. A write takes effect only at its response, and a read gets
 * garbage in the bytes that change under it. Each setter changes this object and returns it.
 */
public final class AxiMemory {
  private static final int MOST_BEAT_BYTES = 128;

  private final int latency;
  private final LongList badBeats = new LongArrayList();
  private String contents = "the memory";
  private long bytes = -1;
  private int interval;
  private int longestBurst = 256;
  private int alignedBeats = 1;
  private boolean shared;
  private boolean reorders;
  private boolean oneId;
  private boolean wholeBeats;
  private boolean fickle;
  private double failingShare;
  private Optional<String> alarm = Optional.empty();

  private AxiMemory(int latency) {
    this.latency = latency;
  }

  /** It answers a burst after so many cycles at the least. */
  public static AxiMemory latency(int cycles) {
    return new AxiMemory(cycles);
  }

  /** It begins one burst, read or write, in so many cycles. */
  public AxiMemory beginsEvery(int cycles) {
    interval = cycles;
    return this;
  }

  /** Bursts of different IDs overtake each other, and their beats mingle. */
  public AxiMemory reordering() {
    reorders = true;
    return this;
  }

  /**
   * Under stalls it has further habits by turns: a write takes effect at once, a read gets the old
   * or the new value of a byte that changes, or it takes no address while it cannot begin a burst.
   */
  public AxiMemory fickle() {
    fickle = true;
    return this;
  }

  /**
   * This share of the bursts of one kind fails. Resets take it through the kinds: reads and single
   * writes of an even ID, the same of an odd one, longer writes, and none.
   */
  public AxiMemory failing(double share) {
    failingShare = share;
    return this;
  }

  /** This output must be high from soon after an error until a reset, and at no other time. */
  public AxiMemory requireAlarmOn(String output) {
    alarm = Optional.of(output);
    return this;
  }

  /** It serves one burst at a time, and the other ends of the streams wait while one is open. */
  public AxiMemory shared() {
    shared = true;
    return this;
  }

  /** The beat at this address fails whenever it is written, or else whenever it is read. */
  public AxiMemory badBeat(long address, boolean onWrite) {
    badBeats.addAll(LongList.of(address, onWrite ? 1 : 0));
    return this;
  }

  /** No burst may end beyond so many bytes. A failure calls them {@code what}. */
  public AxiMemory holding(String what, long size) {
    contents = what;
    bytes = size;
    return this;
  }

  /** A burst may have at most so many beats, and must start at a multiple of as many. */
  public AxiMemory requireAlignedBursts(int beats) {
    longestBurst = beats;
    alignedBeats = beats;
    return this;
  }

  /** Every ID must be 0. */
  public AxiMemory requireOneId() {
    oneId = true;
    return this;
  }

  /** Every strobe must be 1. */
  public AxiMemory requireWholeBeats() {
    wholeBeats = true;
    return this;
  }

  /** Places the pins of the bus with this prefix, and writes all as memory.h reads it. */
  void writeTo(BenchInput input, BenchPorts ports, String prefix) {
    Axi4 bus = ports.axi4(prefix);
    int beatBytes = bus.dataBits() / Byte.SIZE;
    if (Integer.bitCount(beatBytes) != 1 || beatBytes > MOST_BEAT_BYTES) {
      throw new InputException(
          "AXI4 has 8, 16, and so on to 1024 bits, not " + bus.dataBits() + ".");
    }
    input.text(bus.name()).text(contents);
    input.words(bytes, beatBytes, latency, interval, longestBurst, alignedBeats);
    input.flags(shared, reorders, oneId, wholeBeats, fickle);
    input.text(Double.toString(failingShare));
    input.words(badBeats.size() / 2).words(badBeats.toLongArray());
    bus.ends().forEach(end -> ports.connect(end).writeTo(input));
    input.words(alarm.map(output -> ports.place(output, false)).orElse(0)).text(alarm.orElse(""));
  }
}
