package org.clockhand.rtl.ndn.node.frame;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.split;

import org.clockhand.rtl.hdl.Signal;

/** The numbers of Ethernet, IP and UDP, and their byte order. */
public final class Protocols {
  public static final int VLAN = 0x8100;
  public static final int NDN = 0x8624;
  public static final int IPV4 = 0x0800;
  public static final int IPV6 = 0x86dd;
  public static final int UDP = 17;

  /** Version 4, and a header with no options. */
  public static final int PLAIN_IPV4 = 0x45;

  public static final int ETHERNET_BYTES = 14;
  public static final int TAG_BYTES = 4;
  public static final int IPV4_BYTES = 20;
  public static final int IPV6_BYTES = 40;
  public static final int UDP_BYTES = 8;

  private Protocols() {}

  /** Turns lanes, whose first byte is lowest, into a number whose first is highest, or back. */
  public static Signal swapped(Signal bytes) {
    return concat(split(bytes, Byte.SIZE).toArray(Signal[]::new));
  }

  public static Signal octet(int value) {
    return constant(value, Byte.SIZE);
  }

  public static Signal word(int value) {
    return constant(value, Short.SIZE);
  }
}
