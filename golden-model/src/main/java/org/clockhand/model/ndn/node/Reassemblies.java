package org.clockhand.model.ndn.node;

import static org.clockhand.model.ndn.node.Carrier.UDP_HEADER_BYTES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.tlv.Tlv;

/** The packets that are under way in fragments. */
final class Reassemblies {
  private final int capacity;
  private final int windowBytes;

  /** The oldest is first. */
  private final Map<Piece.Key, UnderWay> packets = new LinkedHashMap<>();

  private record UnderWay(long sinceMillis, List<Piece> pieces) {}

  Reassemblies(int capacity, int windowBytes) {
    this.capacity = capacity;
    this.windowBytes = windowBytes;
  }

  /** Returns the packet for the content store, if this piece completes one. */
  Optional<byte[]> add(Piece piece, long millis, Set<LinkCounter> counted) {
    counted.add(LinkCounter.FRAGMENTS);
    packets.values().removeIf(old -> millis - old.sinceMillis() >= NodeShape.REASSEMBLY_MILLIS);
    UnderWay packet = packets.get(piece.key());
    if (packet != null && packet.pieces().stream().anyMatch(piece::repeats)) {
      return Optional.empty();
    }
    if (packet == null || !fits(piece, packet.pieces())) {
      begin(piece, millis, counted);
      return Optional.empty();
    }
    List<Piece> pieces = packet.pieces();
    pieces.add(piece);
    pieces.sort(Comparator.comparingInt(Piece::start));
    if (!isWhole(pieces)) {
      return Optional.empty();
    }
    packets.remove(piece.key());
    Optional<byte[]> whole = payloadOf(piece.key(), pieces);
    whole.ifPresent(any -> counted.add(LinkCounter.REASSEMBLED));
    return whole;
  }

  private boolean fits(Piece piece, List<Piece> earlier) {
    int bytes = piece.payloadBytes() + earlier.stream().mapToInt(Piece::payloadBytes).sum();
    return earlier.size() < NodeShape.MOST_FRAGMENTS
        && bytes <= windowBytes
        && earlier.stream().allMatch(piece::fitsWith);
  }

  private void begin(Piece piece, long millis, Set<LinkCounter> counted) {
    packets.remove(piece.key());
    if (packets.size() == capacity) {
      packets.remove(packets.keySet().iterator().next());
      counted.add(LinkCounter.CROWDED_OUT);
    }
    packets.put(piece.key(), new UnderWay(millis, new ArrayList<>(List.of(piece))));
  }

  private static boolean isWhole(List<Piece> sorted) {
    int reached = 0;
    for (Piece piece : sorted) {
      if (piece.start() != reached) {
        return false;
      }
      reached = piece.end();
    }
    return sorted.get(sorted.size() - 1).last();
  }

  private static Optional<byte[]> payloadOf(Piece.Key key, List<Piece> sorted) {
    byte[] joined = Tlv.join(sorted.stream().map(Piece::bytes).toArray(byte[][]::new));
    if (!key.ipv4()) {
      return Optional.of(joined);
    }
    return key.addresses().accepts(joined)
        ? Optional.of(Arrays.copyOfRange(joined, UDP_HEADER_BYTES, joined.length))
        : Optional.empty();
  }
}
