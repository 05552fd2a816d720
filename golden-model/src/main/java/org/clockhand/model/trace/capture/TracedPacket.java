package org.clockhand.model.trace.capture;

import java.util.List;
import java.util.Set;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/**
 * What a captured packet is to a trace. That asks less of it than a content store does: an Interest
 * shows what was wanted even if NFD would drop it, as it would all of ndnSIM's.
 */
sealed interface TracedPacket {
  /** An Interest, with the value of its Name. */
  @SuppressWarnings("ArrayRecordComponent")
  record Request(byte[] name) implements TracedPacket {}

  /** Anything else, as a warning counts it. */
  record LeftOut(String kind) implements TracedPacket {}

  LeftOut MALFORMED = new LeftOut("malformed packets");
  LeftOut UNKNOWN = new LeftOut("packets with unknown types or fields");

  /** With ndnSIM's HopCountTag, and the IncomingFaceId of older forwarders. */
  Set<Long> LINK_TYPES = Set.of(81L, 82L, 83L, 84L, 98L, 817L);

  Set<Long> CRITICAL_INTEREST_TYPES = Set.of(10L, 12L, 18L, 30L, 33L);

  static TracedPacket of(byte[] frame) {
    return Element.at(frame, 0, frame.length)
        .map(each -> each.type() == Tlv.LP_PACKET ? wrapped(frame, each) : bare(frame, each))
        .orElse(MALFORMED);
  }

  private static TracedPacket wrapped(byte[] frame, Element packet) {
    for (Element field : inside(frame, packet)) {
      long type = field.type();
      if (type == Tlv.FRAGMENT) {
        List<Element> carried = inside(frame, field);
        boolean isWhole = field.end() == packet.end() && carried.size() == 1;
        return isWhole ? bare(frame, carried.get(0)) : MALFORMED;
      }
      if (type == Tlv.NACK) {
        return new LeftOut("Nacks");
      }
      if ((type == Tlv.FRAG_INDEX && field.integer(frame) != 0)
          || (type == Tlv.FRAG_COUNT && field.integer(frame) != 1)) {
        return new LeftOut("NDNLPv2 fragments");
      }
      if (!LINK_TYPES.contains(type) && !Tlv.isIgnorableLinkField(type)) {
        return UNKNOWN;
      }
    }
    boolean isFilled = Element.filling(frame, packet.valueStart(), packet.end()).isPresent();
    return isFilled ? new LeftOut("idle packets") : MALFORMED;
  }

  private static TracedPacket bare(byte[] frame, Element packet) {
    if (packet.type() != Tlv.INTEREST && packet.type() != Tlv.DATA) {
      return UNKNOWN;
    }
    List<Element> fields = inside(frame, packet);
    if (fields.isEmpty()
        || fields.get(0).type() != Tlv.NAME
        || inside(frame, fields.get(0)).isEmpty()) {
      return MALFORMED;
    }
    if (packet.type() == Tlv.DATA) {
      return new LeftOut("Data");
    }
    boolean isKnown =
        fields.stream()
            .skip(1)
            .allMatch(
                field -> field.isSkippable() || CRITICAL_INTEREST_TYPES.contains(field.type()));
    return isKnown ? new Request(fields.get(0).value(frame)) : UNKNOWN;
  }

  /** Empty too if the elements do not fill it. */
  private static List<Element> inside(byte[] frame, Element parent) {
    return Element.filling(frame, parent.valueStart(), parent.end()).orElse(List.of());
  }
}
