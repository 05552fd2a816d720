package org.clockhand.model.trace.capture;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.trace.input.LeftOut;

/** Puts IP datagrams together again, in bounded memory, and counts the fragments that it cannot. */
final class IpFragments {
  private static final int MAX_DATAGRAMS = 256;
  private static final int MAX_DATAGRAM_BYTES = 65_535;

  /** As in Linux. Numbers come round again, so an old fragment may be of another datagram. */
  private static final long PATIENCE_NANOS = 30 * CaptureFile.NANOS_A_SECOND;

  private static final String UNUSED = "IP fragments that make no whole datagram";

  /** The addresses of both ends, and the number that the sender gave the datagram. */
  record DatagramId(ByteBuffer addresses, int number) {
    DatagramId {
      // A copy, so that a datagram that waits does not keep a whole block of the file alive.
      addresses = ByteBuffer.wrap(HeaderBytes.rest(addresses));
    }
  }

  private static final class Datagram {
    private final long startNanos;
    private final BitSet filled = new BitSet();
    private byte[] bytes = {};
    private int fragments;
    private int length = -1;

    Datagram(long startNanos) {
      this.startNanos = startNanos;
    }

    /** Whether it has these very bytes already, as when a frame is seen on two interfaces. */
    boolean has(int offset, byte[] piece) {
      int end = offset + piece.length;
      return filled.nextClearBit(offset) >= end
          && Arrays.equals(bytes, offset, end, piece, 0, piece.length);
    }

    void put(int offset, byte[] piece, boolean more) {
      int end = offset + piece.length;
      bytes = end > bytes.length ? Arrays.copyOf(bytes, end) : bytes;
      System.arraycopy(piece, 0, bytes, offset, piece.length);
      filled.set(offset, end);
      fragments++;
      length = more ? length : end;
    }

    boolean isWhole() {
      return bytes.length == length && filled.nextClearBit(0) == length;
    }
  }

  private final Map<DatagramId, Datagram> waiting = new LinkedHashMap<>();
  private final LeftOut leftOut;

  IpFragments(LeftOut leftOut) {
    this.leftOut = leftOut;
  }

  /** The whole datagram, if this payload is all of it or completes it. */
  Optional<ByteBuffer> add(
      DatagramId id, int offset, boolean more, ByteBuffer payload, long nanos) {
    if (offset == 0 && !more) {
      return Optional.of(payload);
    }
    byte[] piece = HeaderBytes.rest(payload);
    int end = offset + piece.length;
    Datagram earlier = waiting.get(id);
    boolean recent = earlier != null && Math.abs(nanos - earlier.startNanos) <= PATIENCE_NANOS;
    if (piece.length == 0
        || end > MAX_DATAGRAM_BYTES
        || (earlier != null && recent && earlier.has(offset, piece))) {
      return leftOut.skip(UNUSED);
    }
    if (earlier != null && (!recent || !earlier.filled.get(offset, end).isEmpty())) {
      giveUp(id);
    }

    Datagram datagram = waiting.computeIfAbsent(id, unused -> new Datagram(nanos));
    datagram.put(offset, piece, more);
    if (datagram.isWhole()) {
      waiting.remove(id);
      return Optional.of(ByteBuffer.wrap(datagram.bytes));
    }
    if (waiting.size() > MAX_DATAGRAMS) {
      giveUp(waiting.keySet().iterator().next());
    }
    return Optional.empty();
  }

  /** For the end of the capture. */
  void giveUpAll() {
    List.copyOf(waiting.keySet()).forEach(this::giveUp);
  }

  private void giveUp(DatagramId id) {
    leftOut.add(UNUSED, requireNonNull(waiting.remove(id)).fragments);
  }
}
