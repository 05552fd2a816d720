package org.clockhand.model.ndn;

import static org.clockhand.model.ndn.NotUnderstood.require;
import static org.clockhand.model.ndn.Packet.Reason.FRAGMENT;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.ndn.Packet.Reason.NACK;
import static org.clockhand.model.ndn.Packet.Reason.UNKNOWN;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** The fields of an LpPacket that stand before its Fragment. A bare packet has none. */
final class LinkHeader {
  private final ElementReader reader;
  private final NavigableSet<Long> types = new TreeSet<>();
  private byte[] pitToken = {};

  LinkHeader(ElementReader reader) {
    this.reader = reader;
  }

  /** Takes the next field. */
  void add(Element field) throws NotUnderstood {
    long type = field.type();
    require(type != Tlv.NACK, NACK);
    if (type == Tlv.FRAG_INDEX) {
      require(reader.integer(field) == 0, FRAGMENT);
    } else if (type == Tlv.FRAG_COUNT) {
      require(reader.integer(field) == 1, FRAGMENT);
    } else if (type == Tlv.PIT_TOKEN) {
      require(field.length() >= 1 && field.length() <= Tlv.MAX_PIT_TOKEN_BYTES, MALFORMED);
      pitToken = reader.value(field);
    } else if (type == Tlv.CACHE_POLICY) {
      Element policy = reader.onlyChild(field);
      require(policy.type() == Tlv.CACHE_POLICY_TYPE, MALFORMED);
      require(reader.integer(policy) == Tlv.NO_CACHE, UNKNOWN);
    } else if (type == Tlv.CONGESTION_MARK) {
      require(field.isInteger(), MALFORMED);
    } else if (type == Tlv.NON_DISCOVERY) {
      require(field.length() == 0, MALFORMED);
    } else {
      require(type == Tlv.SEQUENCE || Tlv.isIgnorableLinkField(type), UNKNOWN);
    }
    place(type);
  }

  /** Takes a field whose value the caller judges. */
  void place(long type) throws NotUnderstood {
    require(types.higher(type) == null, MALFORMED);
    require(types.add(type) || type == Tlv.ACK, MALFORMED);
  }

  boolean has(int type) {
    return types.contains((long) type);
  }

  /** For the fields that do not belong on the packet which follows. */
  void forbid(int... misplaced) throws NotUnderstood {
    for (int type : misplaced) {
      require(!has(type), MALFORMED);
    }
  }

  /** Empty if there is none. */
  byte[] pitToken() {
    return pitToken;
  }
}
