package org.clockhand.model.ndn;

import static org.clockhand.model.ndn.NotUnderstood.require;
import static org.clockhand.model.ndn.Packet.Reason.IDLE;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/**
 * One NDNLPv2 fragment of a packet. The arrays are not compared by {@code equals}.
 *
 * @param pitToken empty if it has none
 */
@SuppressWarnings("ArrayRecordComponent")
public record LpFragment(long sequence, int index, int count, byte[] pitToken, byte[] bytes) {
  /** The most that {@link #encode} adds to the bytes, beside a PitToken. */
  public static final int HEADER_BYTES = 24;

  /**
   * A packet in pieces of this size, whose Sequence numbers rise from the one given. If it is an
   * LpPacket, its headers count in the first piece, and of them only the PitToken stays.
   */
  public static List<LpFragment> cut(byte[] packet, int pieceBytes, long firstSequence) {
    List<Element> fields =
        Element.at(packet, 0, packet.length)
            .filter(outer -> outer.type() == Tlv.LP_PACKET)
            .flatMap(outer -> Element.filling(packet, outer.valueStart(), outer.end()))
            .orElse(List.of());
    byte[] token = {};
    int start = 0;
    for (Element field : fields) {
      if (field.type() == Tlv.PIT_TOKEN) {
        token = field.value(packet);
      } else if (field.type() == Tlv.FRAGMENT) {
        start = Math.min(field.valueStart(), pieceBytes);
      }
    }
    int count = Sizes.ceilDiv(packet.length, pieceBytes);
    List<LpFragment> pieces = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int end = Math.min(packet.length, (index + 1) * pieceBytes);
      byte[] bytes = Arrays.copyOfRange(packet, start, end);
      pieces.add(new LpFragment(firstSequence + index, index, count, token, bytes));
      token = new byte[0];
      start = end;
    }
    return pieces;
  }

  /** The fragment in these bytes, if a node takes them as one. It never throws. */
  public static Optional<LpFragment> parse(byte[] payload) {
    try {
      return Optional.of(read(payload));
    } catch (NotUnderstood e) {
      return Optional.empty();
    }
  }

  /** Its LpPacket, with every length in its shortest form. */
  public byte[] encode() {
    return Tlv.element(
        Tlv.LP_PACKET,
        Tlv.element(Tlv.SEQUENCE, Tlv.integer(sequence, Long.BYTES)),
        Tlv.element(Tlv.FRAG_INDEX, Tlv.integer(index)),
        Tlv.element(Tlv.FRAG_COUNT, Tlv.integer(count)),
        pitToken.length == 0 ? pitToken : Tlv.element(Tlv.PIT_TOKEN, pitToken),
        Tlv.element(Tlv.FRAGMENT, bytes));
  }

  private static LpFragment read(byte[] payload) throws NotUnderstood {
    Element packet =
        Element.at(payload, 0, payload.length).orElseThrow(() -> new NotUnderstood(MALFORMED));
    require(packet.type() == Tlv.LP_PACKET && hasShortHeader(payload, packet), MALFORMED);
    var reader = new ElementReader(payload);
    var link = new LinkHeader(reader);
    long sequence = 0;
    long index = 0;
    long count = 0;
    for (Element field : reader.inside(packet)) {
      require(hasShortHeader(payload, field), MALFORMED);
      if (field.type() == Tlv.FRAGMENT) {
        require(field.end() == packet.end() && field.length() > 0, MALFORMED);
        require(link.has(Tlv.SEQUENCE) && index < count, MALFORMED);
        require(count >= 2 && count <= NodeShape.MOST_FRAGMENTS, MALFORMED);
        link.forbid(Tlv.NEXT_HOP_FACE_ID, Tlv.NON_DISCOVERY, Tlv.CACHE_POLICY);
        return new LpFragment(
            sequence, (int) index, (int) count, link.pitToken(), reader.value(field));
      } else if (field.type() == Tlv.SEQUENCE) {
        require(field.length() == Long.BYTES, MALFORMED);
        sequence = field.integer(payload);
        link.place(field.type());
      } else if (field.type() == Tlv.FRAG_INDEX) {
        index = reader.integer(field);
        link.place(field.type());
      } else if (field.type() == Tlv.FRAG_COUNT) {
        count = reader.integer(field);
        link.place(field.type());
      } else {
        link.add(field);
      }
    }
    throw new NotUnderstood(IDLE);
  }

  /** Whether its type and its length each take 1 or 3 bytes. */
  private static boolean hasShortHeader(byte[] payload, Element element) {
    int threeBytes = 0xfd;
    int first = Byte.toUnsignedInt(payload[element.start()]);
    int lengthStart = element.start() + (first == threeBytes ? 3 : 1);
    return first <= threeBytes && element.valueStart() - lengthStart <= 3;
  }
}
