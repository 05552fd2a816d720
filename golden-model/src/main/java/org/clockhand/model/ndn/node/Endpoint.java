package org.clockhand.model.ndn.node;

import java.math.BigInteger;

/**
 * The sender or the receiver of a frame.
 *
 * @param mac its 48 bits, with the first byte highest
 * @param ip the same for the 32 or 128 bits of an IP address
 */
public record Endpoint(long mac, BigInteger ip, int port) {
  public static Endpoint of(long mac, byte[] ip, int port) {
    return new Endpoint(mac, new BigInteger(1, ip), port);
  }

  /** One that speaks NDN straight over Ethernet. */
  public static Endpoint of(long mac) {
    return new Endpoint(mac, BigInteger.ZERO, 0);
  }

  public Endpoint withMac(long other) {
    return new Endpoint(other, ip, port);
  }

  public Endpoint withIp(BigInteger other) {
    return new Endpoint(mac, other, port);
  }

  public Endpoint withPort(int other) {
    return new Endpoint(mac, ip, other);
  }

  public byte[] ipBytes(Carrier carrier) {
    byte[] digits = ip.toByteArray();
    byte[] bytes = new byte[carrier.addressBytes];
    int length = Math.min(digits.length, bytes.length);
    System.arraycopy(digits, digits.length - length, bytes, bytes.length - length, length);
    return bytes;
  }

  boolean isGroup(Carrier carrier) {
    boolean groupIp =
        switch (carrier) {
          case ETHERNET -> false;
          case UDP_IPV4 -> Byte.toUnsignedInt(ipBytes(carrier)[0]) >= 224;
          case UDP_IPV6 -> Byte.toUnsignedInt(ipBytes(carrier)[0]) == 0xff;
        };
    return groupIp || (mac >> 40 & 1) != 0;
  }
}
