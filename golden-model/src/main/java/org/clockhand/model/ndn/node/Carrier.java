package org.clockhand.model.ndn.node;

/** What lies between an Ethernet header and an NDN packet. */
public enum Carrier {
  ETHERNET(0x8624, 0, 0),
  UDP_IPV4(0x0800, 4, 20),
  UDP_IPV6(0x86dd, 16, 40);

  public static final int UDP_HEADER_BYTES = 8;

  public final int etherType;
  public final int addressBytes;
  public final int ipHeaderBytes;

  Carrier(int etherType, int addressBytes, int ipHeaderBytes) {
    this.etherType = etherType;
    this.addressBytes = addressBytes;
    this.ipHeaderBytes = ipHeaderBytes;
  }

  /** Between the EtherType and the payload. */
  public int headerBytes() {
    return this == ETHERNET ? 0 : ipHeaderBytes + UDP_HEADER_BYTES;
  }
}
