package org.clockhand.model.ndn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.clockhand.model.ndn.Packet.Reason.FRAGMENT;
import static org.clockhand.model.ndn.Packet.Reason.IDLE;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.ndn.Packet.Reason.NACK;
import static org.clockhand.model.ndn.Packet.Reason.UNKNOWN;

import java.util.Arrays;
import java.util.List;
import org.clockhand.model.ndn.Packet.Reason;

/** Parses one frame, with a method for each element that is opened. */
final class PacketParser {
  private static final byte[] LOCALHOST = "localhost".getBytes(US_ASCII);

  /** Ends the descent at the first rule that is broken. */
  private static final class NotUnderstood extends Exception {
    private static final long serialVersionUID = 1;
    private final Reason reason;

    NotUnderstood(Reason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  private final byte[] frame;
  private byte[] pitToken = {};
  private boolean noCache;
  private long freshness;

  private PacketParser(byte[] frame) {
    this.frame = frame;
  }

  static Packet parse(byte[] frame) {
    try {
      return new PacketParser(frame).outermost();
    } catch (NotUnderstood e) {
      return new Packet.Other(e.reason);
    }
  }

  private Packet outermost() throws NotUnderstood {
    Element packet =
        Element.at(frame, 0, frame.length).orElseThrow(() -> new NotUnderstood(MALFORMED));
    return packet.type() == Tlv.LP_PACKET ? lpPacket(packet) : networkPacket(packet);
  }

  private Packet lpPacket(Element packet) throws NotUnderstood {
    for (Element field : inside(packet)) {
      if (field.type() == Tlv.FRAGMENT) {
        require(field.end() == packet.end(), MALFORMED);
        List<Element> carried = inside(field);
        require(carried.size() == 1, MALFORMED);
        return networkPacket(carried.get(0));
      }
      headerField(field);
    }
    throw new NotUnderstood(IDLE);
  }

  private void headerField(Element field) throws NotUnderstood {
    long type = field.type();
    if (type == Tlv.FRAG_INDEX) {
      require(integer(field) == 0, FRAGMENT);
    } else if (type == Tlv.FRAG_COUNT) {
      require(integer(field) == 1, FRAGMENT);
    } else if (type == Tlv.PIT_TOKEN) {
      require(field.length() >= 1 && field.length() <= Tlv.MAX_PIT_TOKEN_BYTES, MALFORMED);
      pitToken = field.value(frame);
    } else if (type == Tlv.CACHE_POLICY) {
      cachePolicy(field);
    } else {
      require(type != Tlv.NACK, NACK);
      require(isIgnoredInHeader(type), UNKNOWN);
    }
  }

  private void cachePolicy(Element policy) throws NotUnderstood {
    for (Element field : inside(policy)) {
      if (field.type() == Tlv.CACHE_POLICY_TYPE && integer(field) == Tlv.NO_CACHE) {
        noCache = true;
      }
    }
  }

  private Packet networkPacket(Element packet) throws NotUnderstood {
    require(packet.type() == Tlv.INTEREST || packet.type() == Tlv.DATA, UNKNOWN);
    List<Element> fields = inside(packet);
    require(!fields.isEmpty() && fields.get(0).type() == Tlv.NAME, MALFORMED);
    Element name = fields.get(0);
    List<Element> components = inside(name);
    require(!components.isEmpty(), MALFORMED);

    List<Element> rest = fields.subList(1, fields.size());
    if (packet.type() == Tlv.INTEREST) {
      boolean mustBeFresh = restOfInterest(rest);
      return new Packet.Interest(
          name.value(frame), mustBeFresh, pitToken, packet.start(), packet.end());
    }
    restOfData(rest);
    boolean storable = !noCache && !isLocalhost(components.get(0));
    return new Packet.Data(name.value(frame), freshness, storable, packet.start(), packet.end());
  }

  /** Returns whether there is a MustBeFresh. */
  private static boolean restOfInterest(List<Element> fields) throws NotUnderstood {
    boolean mustBeFresh = false;
    for (Element field : fields) {
      if (field.type() == Tlv.MUST_BE_FRESH) {
        require(field.length() == 0, MALFORMED);
        mustBeFresh = true;
      } else {
        require(isIgnoredInInterest(field.type()), UNKNOWN);
      }
    }
    return mustBeFresh;
  }

  private void restOfData(List<Element> fields) throws NotUnderstood {
    for (Element field : fields) {
      if (field.type() == Tlv.META_INFO) {
        metaInfo(field);
      } else {
        require(isIgnoredInData(field.type()), UNKNOWN);
      }
    }
  }

  private void metaInfo(Element metaInfo) throws NotUnderstood {
    for (Element field : inside(metaInfo)) {
      if (field.type() == Tlv.FRESHNESS_PERIOD) {
        long period = integer(field);
        freshness = period < 0 ? Long.MAX_VALUE : period;
      }
    }
  }

  private boolean isLocalhost(Element component) {
    return component.type() == Tlv.GENERIC_COMPONENT
        && Arrays.equals(component.value(frame), LOCALHOST);
  }

  private static boolean isIgnoredInHeader(long type) {
    return type == Tlv.SEQUENCE
        || type == Tlv.HOP_COUNT
        || type == Tlv.INCOMING_FACE_ID
        || (type >= 804 && type <= 956 && type % 4 == 0);
  }

  private static boolean isIgnoredInInterest(long type) {
    return type == Tlv.NONCE
        || type == Tlv.INTEREST_LIFETIME
        || type == Tlv.FORWARDING_HINT
        || type == Tlv.CAN_BE_PREFIX
        || isNonCritical(type);
  }

  private static boolean isIgnoredInData(long type) {
    return type == Tlv.CONTENT
        || type == Tlv.SIGNATURE_INFO
        || type == Tlv.SIGNATURE_VALUE
        || isNonCritical(type);
  }

  /** The packet format lets a reader skip these types without knowing them. */
  private static boolean isNonCritical(long type) {
    return Long.compareUnsigned(type, 31) > 0 && type % 2 == 0;
  }

  private List<Element> inside(Element parent) throws NotUnderstood {
    return Element.filling(frame, parent.valueStart(), parent.end())
        .orElseThrow(() -> new NotUnderstood(MALFORMED));
  }

  private long integer(Element field) throws NotUnderstood {
    require(field.isInteger(), MALFORMED);
    return field.integer(frame);
  }

  private static void require(boolean rule, Reason otherwise) throws NotUnderstood {
    if (!rule) {
      throw new NotUnderstood(otherwise);
    }
  }
}
