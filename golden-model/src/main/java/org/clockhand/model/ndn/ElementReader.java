package org.clockhand.model.ndn;

import static org.clockhand.model.ndn.NotUnderstood.require;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.ndn.Packet.Reason.UNKNOWN;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** Opens the elements of one frame, by the rules that hold in every kind of packet. */
final class ElementReader {
  private static final long LAST_COMPONENT_TYPE = 0xffff;

  private final byte[] frame;

  ElementReader(byte[] frame) {
    this.frame = frame;
  }

  byte[] value(Element element) {
    return element.value(frame);
  }

  List<Element> inside(Element parent) throws NotUnderstood {
    return Element.filling(frame, parent.valueStart(), parent.end())
        .orElseThrow(() -> new NotUnderstood(MALFORMED));
  }

  Element onlyChild(Element parent) throws NotUnderstood {
    List<Element> children = inside(parent);
    require(children.size() == 1, MALFORMED);
    return children.get(0);
  }

  /** A non-negative integer, of which all from {@link Long#MAX_VALUE} on are the same. */
  long integer(Element field) throws NotUnderstood {
    require(field.isInteger(), MALFORMED);
    long number = field.integer(frame);
    return number < 0 ? Long.MAX_VALUE : number;
  }

  List<Element> components(Element name) throws NotUnderstood {
    List<Element> components = inside(name);
    for (Element component : components) {
      checkComponent(component);
    }
    return components;
  }

  static void checkComponent(Element component) throws NotUnderstood {
    long type = component.type();
    require(type >= 1 && type <= LAST_COMPONENT_TYPE, MALFORMED);
    if (type == Tlv.IMPLICIT_DIGEST_COMPONENT || type == Tlv.PARAMETERS_DIGEST_COMPONENT) {
      require(component.length() == Tlv.DIGEST_BYTES, MALFORMED);
    }
  }

  /**
   * The fields of these types, which must come in this order and at most once. Any other, and one
   * that comes too late, must be of a type that may be skipped.
   */
  static List<Element> inOrder(List<Element> fields, Integer... types) throws NotUnderstood {
    List<Long> order = Stream.of(types).map(Long::valueOf).toList();
    List<Element> known = new ArrayList<>();
    int reached = -1;
    for (Element field : fields) {
      int place = order.indexOf(field.type());
      if (place > reached) {
        known.add(field);
        reached = place;
      } else {
        require(field.isSkippable(), place < 0 ? UNKNOWN : MALFORMED);
      }
    }
    return known;
  }
}
