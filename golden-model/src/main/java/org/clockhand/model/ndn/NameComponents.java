package org.clockhand.model.ndn;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** What a content store asks about a name, which is the value of a parsed packet's Name. */
public final class NameComponents {
  private static final byte[] LOCALHOST = "localhost".getBytes(US_ASCII);

  private NameComponents() {}

  public static boolean isLocalhost(byte[] name) {
    Element first = Element.at(name, 0, name.length).orElseThrow();
    return first.type() == Tlv.GENERIC_COMPONENT && Arrays.equals(first.value(name), LOCALHOST);
  }

  public static boolean hasImplicitDigest(byte[] name) {
    return count(components(name), Tlv.IMPLICIT_DIGEST_COMPONENT) > 0;
  }

  /** Whether any bytes are a name under which Data may be stored. */
  public static boolean mayBeStored(byte[] bytes) {
    try {
      return !new ElementReader(bytes)
              .components(new Element(Tlv.NAME, 0, 0, bytes.length))
              .isEmpty()
          && !isLocalhost(bytes)
          && !hasImplicitDigest(bytes);
    } catch (NotUnderstood e) {
      return false;
    }
  }

  public static List<Element> components(byte[] name) {
    return Element.filling(name, 0, name.length).orElseThrow();
  }

  /** How many of these elements have this type. */
  public static long count(List<Element> elements, int type) {
    return elements.stream().filter(element -> element.type() == type).count();
  }
}
