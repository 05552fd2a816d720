package org.clockhand.model.ndn;

import static org.clockhand.model.ndn.ElementReader.inOrder;
import static org.clockhand.model.ndn.NotUnderstood.require;
import static org.clockhand.model.ndn.Packet.Reason.IDLE;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.ndn.Packet.Reason.NO_HOPS_LEFT;
import static org.clockhand.model.ndn.Packet.Reason.UNKNOWN;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** Parses one frame, with a method for each element that is opened. */
final class PacketParser {
  private static final long LAST_CONTENT_TYPE = 0xffff_ffffL;
  private static final long LAST_SIGNATURE_TYPE = 0xffff;

  private final ElementReader reader;
  private final LinkHeader link;

  private PacketParser(byte[] frame) {
    reader = new ElementReader(frame);
    link = new LinkHeader(reader);
  }

  static Packet parse(byte[] frame) {
    try {
      Element packet =
          Element.at(frame, 0, frame.length).orElseThrow(() -> new NotUnderstood(MALFORMED));
      var parser = new PacketParser(frame);
      return packet.type() == Tlv.LP_PACKET
          ? parser.lpPacket(packet)
          : parser.networkPacket(packet);
    } catch (NotUnderstood e) {
      return new Packet.Other(e.reason);
    }
  }

  static boolean startsLikeData(byte[] frame) {
    int start =
        Element.at(frame, 0, frame.length)
            .filter(packet -> packet.type() == Tlv.LP_PACKET)
            .flatMap(packet -> Element.filling(frame, packet.valueStart(), packet.end()))
            .flatMap(fields -> find(fields, Tlv.FRAGMENT))
            .filter(fragment -> fragment.length() > 0)
            .map(Element::valueStart)
            .orElse(0);
    return frame.length > 0 && frame[start] == Tlv.DATA;
  }

  private Packet lpPacket(Element packet) throws NotUnderstood {
    for (Element field : reader.inside(packet)) {
      if (field.type() == Tlv.FRAGMENT) {
        require(field.end() == packet.end(), MALFORMED);
        return networkPacket(reader.onlyChild(field));
      }
      link.add(field);
    }
    throw new NotUnderstood(IDLE);
  }

  private Packet networkPacket(Element packet) throws NotUnderstood {
    require(packet.type() == Tlv.INTEREST || packet.type() == Tlv.DATA, UNKNOWN);
    List<Element> fields = reader.inside(packet);
    require(!fields.isEmpty() && fields.get(0).type() == Tlv.NAME, MALFORMED);
    Element name = fields.get(0);
    require(!reader.components(name).isEmpty(), MALFORMED);
    List<Element> rest = fields.subList(1, fields.size());
    return packet.type() == Tlv.INTEREST ? interest(packet, name, rest) : data(packet, name, rest);
  }

  private Packet interest(Element packet, Element name, List<Element> rest) throws NotUnderstood {
    // NFD takes a NextHopFaceId only from a local application that has been allowed to send one.
    link.forbid(Tlv.NEXT_HOP_FACE_ID, Tlv.CACHE_POLICY, Tlv.PREFIX_ANNOUNCEMENT);
    List<Element> fields =
        inOrder(
            rest,
            Tlv.CAN_BE_PREFIX,
            Tlv.MUST_BE_FRESH,
            Tlv.FORWARDING_HINT,
            Tlv.NONCE,
            Tlv.INTEREST_LIFETIME,
            Tlv.HOP_LIMIT,
            Tlv.APPLICATION_PARAMETERS);
    long lifetime = Tlv.DEFAULT_LIFETIME_MILLIS;
    for (Element field : fields) {
      switch ((int) field.type()) {
        case Tlv.CAN_BE_PREFIX, Tlv.MUST_BE_FRESH -> require(field.length() == 0, MALFORMED);
        case Tlv.FORWARDING_HINT -> forwardingHint(field);
        case Tlv.NONCE -> require(field.length() == Tlv.NONCE_BYTES, MALFORMED);
        case Tlv.INTEREST_LIFETIME -> lifetime = reader.integer(field);
        case Tlv.HOP_LIMIT -> {
          require(field.length() == 1, MALFORMED);
          require(reader.integer(field) > 0, NO_HOPS_LEFT);
        }
        default -> {}
      }
    }
    long digests = NameComponents.count(reader.inside(name), Tlv.PARAMETERS_DIGEST_COMPONENT);
    require(digests == NameComponents.count(fields, Tlv.APPLICATION_PARAMETERS), MALFORMED);
    return new Packet.Interest(
        reader.value(name),
        find(fields, Tlv.MUST_BE_FRESH).isPresent(),
        lifetime,
        link.pitToken(),
        link.has(Tlv.ACK) || link.has(Tlv.TX_SEQUENCE),
        packet.start(),
        packet.end());
  }

  private void forwardingHint(Element hint) throws NotUnderstood {
    for (Element field : reader.inside(hint)) {
      if (field.type() == Tlv.NAME) {
        reader.components(field);
      } else {
        require(field.isSkippable(), UNKNOWN);
      }
    }
  }

  private Packet data(Element packet, Element name, List<Element> rest) throws NotUnderstood {
    link.forbid(Tlv.NEXT_HOP_FACE_ID, Tlv.NON_DISCOVERY);
    List<Element> fields =
        inOrder(rest, Tlv.META_INFO, Tlv.CONTENT, Tlv.SIGNATURE_INFO, Tlv.SIGNATURE_VALUE);
    Optional<Element> metaInfo = find(fields, Tlv.META_INFO);
    long freshness = metaInfo.isPresent() ? freshnessIn(metaInfo.get()) : 0;
    signatureInfo(required(fields, Tlv.SIGNATURE_INFO));
    required(fields, Tlv.SIGNATURE_VALUE);
    return new Packet.Data(
        reader.value(name), freshness, link.has(Tlv.CACHE_POLICY), packet.start(), packet.end());
  }

  /** As in ndn-cxx, the three known fields count only in one unbroken run at the start. */
  private long freshnessIn(Element metaInfo) throws NotUnderstood {
    Deque<Element> fields = new ArrayDeque<>(reader.inside(metaInfo));
    if (startsWith(fields, Tlv.CONTENT_TYPE)) {
      require(reader.integer(fields.remove()) <= LAST_CONTENT_TYPE, MALFORMED);
    }
    long freshness = startsWith(fields, Tlv.FRESHNESS_PERIOD) ? reader.integer(fields.remove()) : 0;
    if (startsWith(fields, Tlv.FINAL_BLOCK_ID)) {
      ElementReader.checkComponent(reader.onlyChild(fields.remove()));
    }
    for (Element field : fields) {
      boolean known = field.type() >= Tlv.CONTENT_TYPE && field.type() <= Tlv.FINAL_BLOCK_ID;
      require(known || field.isSkippable(), UNKNOWN);
    }
    return freshness;
  }

  private void signatureInfo(Element info) throws NotUnderstood {
    // A ValidityPeriod has a critical type, and yet may stand anywhere.
    List<Element> all =
        reader.inside(info).stream().filter(field -> field.type() != Tlv.VALIDITY_PERIOD).toList();
    for (Element field : all) {
      require(field.type() != Tlv.SIGNATURE_NONCE || field.length() > 0, MALFORMED);
    }
    List<Element> fields = inOrder(all, Tlv.SIGNATURE_TYPE, Tlv.KEY_LOCATOR);
    require(reader.integer(required(fields, Tlv.SIGNATURE_TYPE)) <= LAST_SIGNATURE_TYPE, MALFORMED);
    Optional<Element> locator = find(fields, Tlv.KEY_LOCATOR);
    if (locator.isPresent()) {
      Element key = reader.onlyChild(locator.get());
      if (key.type() == Tlv.NAME) {
        reader.components(key);
      } else {
        require(key.type() == Tlv.KEY_DIGEST, UNKNOWN);
      }
    }
  }

  private static boolean startsWith(Deque<Element> fields, int type) {
    return !fields.isEmpty() && fields.element().type() == type;
  }

  private static Optional<Element> find(List<Element> fields, int type) {
    return fields.stream().filter(field -> field.type() == type).findFirst();
  }

  private static Element required(List<Element> fields, int type) throws NotUnderstood {
    return find(fields, type).orElseThrow(() -> new NotUnderstood(MALFORMED));
  }
}
