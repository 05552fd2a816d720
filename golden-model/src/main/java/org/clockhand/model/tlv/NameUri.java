package org.clockhand.model.tlv;

import java.util.HexFormat;

/** Writes a name in the NDN URI scheme. */
public final class NameUri {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private NameUri() {}

  /** From the value of a Name element. A component that is not generic has its type's number. */
  public static String of(byte[] name) {
    var uri = new StringBuilder();
    for (Element component : Element.filling(name, 0, name.length).orElseThrow()) {
      uri.append('/');
      if (component.type() != Tlv.GENERIC_COMPONENT) {
        uri.append(Long.toUnsignedString(component.type())).append('=');
      }
      appendEscaped(uri, component.value(name));
    }
    return uri.toString();
  }

  private static void appendEscaped(StringBuilder uri, byte[] value) {
    boolean onlyPeriods = true;
    for (byte b : value) {
      onlyPeriods &= b == '.';
      if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0)) {
        uri.append((char) b);
      } else {
        uri.append('%').append(HEX.toHexDigits(b));
      }
    }
    // Three more tell it from the "." and ".." of a path, and an empty component from none.
    if (onlyPeriods) {
      uri.append("...");
    }
  }
}
