package org.clockhand.model.ndn.node;

/** The checksum of IP and UDP. */
public final class InternetChecksum {
  private InternetChecksum() {}

  /** Of the parts in a row, of which only the last may be odd. It is 0 if they hold their own. */
  public static int of(byte[]... parts) {
    long sum = 0;
    for (byte[] part : parts) {
      for (int i = 0; i < part.length; i++) {
        sum += Byte.toUnsignedInt(part[i]) << (i % 2 == 0 ? Byte.SIZE : 0);
      }
    }
    while (sum > 0xffff) {
      sum = (sum & 0xffff) + (sum >> Short.SIZE);
    }
    return (int) ~sum & 0xffff;
  }
}
