package org.clockhand.rtl.ndn.link;

/** The NDNLPv2 types that the content store both reads and writes. */
public final class LinkTypes {
  public static final int FRAGMENT = 80;
  public static final int PIT_TOKEN = 98;
  public static final int LP_PACKET = 100;

  private LinkTypes() {}
}
