package org.clockhand.model.ndn.store;

import static org.clockhand.model.tlv.Tlv.element;

import java.util.HexFormat;
import org.clockhand.model.tlv.Tlv;

/** Packets for the tests of the model. */
final class Packets {
  private static final byte[] SIGNATURE = hex("1603 1b0100 1700");

  private Packets() {}

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] interest(String name, byte[]... fields) {
    return element(Tlv.INTEREST, Tlv.name(name), Tlv.join(fields));
  }

  static byte[] freshInterest(String name) {
    return interest(name, element(Tlv.MUST_BE_FRESH));
  }

  /** Signed, after these fields. */
  static byte[] data(byte[] nameElement, byte[]... fields) {
    return element(Tlv.DATA, nameElement, Tlv.join(fields), SIGNATURE);
  }

  static byte[] freshData(String name, long period) {
    byte[] freshness = element(Tlv.FRESHNESS_PERIOD, Tlv.integer(period));
    return data(Tlv.name(name), element(Tlv.META_INFO, freshness));
  }

  /** In an LpPacket with these fields, which are in hexadecimal. */
  static byte[] wrapped(String header, byte[] packet) {
    return element(Tlv.LP_PACKET, hex(header), element(Tlv.FRAGMENT, packet));
  }
}
