package org.clockhand.model.trace.capture;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.input.LeftOut;

/**
 * Finds the name of a captured Interest. That asks less of it than a content store does: an
 * Interest shows what was wanted even if NFD would drop it, as it would all of ndnSIM's.
 */
record InterestNames(LeftOut leftOut) {
  private static final String MALFORMED = "malformed packets";
  private static final String UNKNOWN = "packets with unknown types or fields";

  /** With ndnSIM's HopCountTag and GeoTag, and the IncomingFaceId of older forwarders. */
  private static final Set<Long> LINK_TYPES = Set.of(81L, 82L, 83L, 84L, 85L, 98L, 817L);

  private static final Set<Long> CRITICAL_INTEREST_TYPES = Set.of(10L, 12L, 18L, 30L, 33L);

  /** The value of its Name, and its Nonce if it has one. */
  record Interest(byte[] name, OptionalLong nonce) {}

  /** Any other packet is counted as left out. */
  Optional<Interest> of(byte[] frame) {
    return Element.at(frame, 0, frame.length)
        .map(each -> each.type() == Tlv.LP_PACKET ? wrapped(frame, each) : bare(frame, each))
        .orElseGet(() -> leftOut.skip(MALFORMED));
  }

  private Optional<Interest> wrapped(byte[] frame, Element packet) {
    for (Element field : inside(frame, packet)) {
      long type = field.type();
      if (type == Tlv.FRAGMENT) {
        List<Element> carried = inside(frame, field);
        boolean isWhole = field.end() == packet.end() && carried.size() == 1;
        return isWhole ? bare(frame, carried.get(0)) : leftOut.skip(MALFORMED);
      }
      if (type == Tlv.NACK) {
        return leftOut.skip("Nacks");
      }
      if ((type == Tlv.FRAG_INDEX && field.integer(frame) != 0)
          || (type == Tlv.FRAG_COUNT && field.integer(frame) != 1)) {
        return leftOut.skip("NDNLPv2 fragments");
      }
      if (!LINK_TYPES.contains(type) && !Tlv.isIgnorableLinkField(type)) {
        return leftOut.skip(UNKNOWN);
      }
    }
    boolean isFilled = Element.filling(frame, packet.valueStart(), packet.end()).isPresent();
    return leftOut.skip(isFilled ? "idle packets" : MALFORMED);
  }

  private Optional<Interest> bare(byte[] frame, Element packet) {
    if (packet.type() != Tlv.INTEREST && packet.type() != Tlv.DATA) {
      return leftOut.skip(UNKNOWN);
    }
    List<Element> fields = inside(frame, packet);
    if (fields.isEmpty()
        || fields.get(0).type() != Tlv.NAME
        || inside(frame, fields.get(0)).isEmpty()) {
      return leftOut.skip(MALFORMED);
    }
    if (packet.type() == Tlv.DATA) {
      return leftOut.skip("Data");
    }
    OptionalLong nonce = OptionalLong.empty();
    for (Element field : fields.subList(1, fields.size())) {
      if (!field.isSkippable() && !CRITICAL_INTEREST_TYPES.contains(field.type())) {
        return leftOut.skip(UNKNOWN);
      }
      nonce = field.type() == Tlv.NONCE ? OptionalLong.of(field.integer(frame)) : nonce;
    }
    return Optional.of(new Interest(fields.get(0).value(frame), nonce));
  }

  /** Empty too if the elements do not fill it. */
  private static List<Element> inside(byte[] frame, Element parent) {
    return Element.filling(frame, parent.valueStart(), parent.end()).orElse(List.of());
  }
}
