package org.clockhand.model.ndn.node;

import static org.clockhand.model.ndn.node.Carrier.UDP_HEADER_BYTES;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.ndn.LpFragment;

/**
 * A fragment of either kind. Places and lengths count fragments for NDNLPv2, and bytes for IPv4.
 *
 * @param told the length of the whole, if this one tells it
 * @param checksum that by which a repeat is known
 */
@SuppressWarnings("ArrayRecordComponent")
record Piece(
    Key key, int start, int end, boolean last, OptionalInt told, int checksum, byte[] bytes) {
  /** What the fragments of one packet share. */
  record Key(boolean ipv4, Addresses addresses, long number) {}

  static Optional<Piece> ofLp(Carried carried) {
    return LpFragment.parse(carried.payload())
        .map(
            fragment ->
                new Piece(
                    new Key(false, carried.addresses(), fragment.sequence() - fragment.index()),
                    fragment.index(),
                    fragment.index() + 1,
                    fragment.index() + 1 == fragment.count(),
                    OptionalInt.of(fragment.count()),
                    InternetChecksum.of(carried.payload()),
                    fragment.bytes()));
  }

  /** Empty if it breaks a rule on sizes. */
  static Optional<Piece> ofIpv4(Carried carried, Carried.IpFragment place, int windowBytes) {
    byte[] bytes = carried.payload();
    boolean first = place.offset() == 0;
    int end = place.offset() + bytes.length;
    int longest = windowBytes + UDP_HEADER_BYTES;
    if (bytes.length <= (first ? UDP_HEADER_BYTES : 0)
        || end > longest
        || (place.more() && bytes.length % Addresses.OFFSET_BYTES != 0)) {
      return Optional.empty();
    }
    OptionalInt told = place.more() ? OptionalInt.empty() : OptionalInt.of(end);
    if (first) {
      int length = Carried.udpLength(bytes);
      if (length <= UDP_HEADER_BYTES || length > longest) {
        return Optional.empty();
      }
      told = OptionalInt.of(length);
    }
    var key = new Key(true, carried.addresses().withPorts(0, 0), place.identification());
    return Optional.of(
        new Piece(
            key, place.offset(), end, !place.more(), told, InternetChecksum.of(bytes), bytes));
  }

  /** What it adds to the packet that the content store gets. */
  int payloadBytes() {
    return bytes.length - (key.ipv4() && start == 0 ? UDP_HEADER_BYTES : 0);
  }

  boolean repeats(Piece other) {
    return start == other.start
        && bytes.length == other.bytes.length
        && told.equals(other.told)
        && last == other.last
        && checksum == other.checksum;
  }

  boolean fitsWith(Piece other) {
    boolean overlap = start < other.end && other.start < end;
    boolean pastTheLast = (last && other.end > end) || (other.last && end > other.end);
    boolean twoLengths = told.isPresent() && other.told.isPresent() && !told.equals(other.told);
    return !overlap && !pastTheLast && !twoLengths;
  }
}
