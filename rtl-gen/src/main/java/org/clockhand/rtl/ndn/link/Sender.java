package org.clockhand.rtl.ndn.link;

/** Where a packet in a node's content store comes from. It is that store's {@code tuser}. */
public enum Sender {
  DOWN,
  /** From down, but from or to a group, so that it must not be answered. */
  GROUP,
  UP,
  /** The registers, which make a Data of the name that is to be forgotten. */
  PURGE;

  public static final int BITS = 2;
}
