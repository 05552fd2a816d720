package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;
import static org.clockhand.model.ndn.traffic.Elements.SIGNATURE;
import static org.clockhand.model.tlv.Tlv.element;

import java.util.SplittableRandom;
import org.clockhand.model.tlv.Tlv;

/** Well-formed packets. A name is the value of its Name element. */
public record PlainPackets(SplittableRandom random) {
  public byte[] interest(byte[] name) {
    return interest(name, NOTHING, NOTHING);
  }

  public byte[] interest(byte[] name, byte[] selector, byte[] lifetime) {
    byte[] nonce = element(Tlv.NONCE, Elements.noise(Integer.BYTES, random));
    return element(Tlv.INTEREST, element(Tlv.NAME, name), selector, nonce, lifetime);
  }

  public byte[] interestWithToken(byte[] name, int tokenBytes) {
    return element(
        Tlv.LP_PACKET,
        element(Tlv.PIT_TOKEN, Elements.noise(tokenBytes, random)),
        element(Tlv.FRAGMENT, element(Tlv.INTEREST, element(Tlv.NAME, name))));
  }

  public static byte[] data(byte[] name, byte[] metaInfo) {
    return element(Tlv.DATA, element(Tlv.NAME, name), metaInfo, SIGNATURE);
  }

  public byte[] dataOfSize(byte[] name, int bytes) {
    byte[] head = element(Tlv.NAME, name);
    int room = Elements.valueBytes(bytes) - head.length - SIGNATURE.length;
    return Elements.sized(
        Tlv.DATA, bytes, head, Elements.filler(Tlv.CONTENT, room, random), SIGNATURE);
  }
}
