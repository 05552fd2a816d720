package org.clockhand.model.ndn.traffic;

/** How packets reach a node. Those from {@code up} come in fragments if they exceed its MTU. */
public enum Framing {
  /** With NDNLPv2 fragments. */
  ETHERNET,
  /** With NDNLPv2 fragments. */
  UDP_IPV4,
  /** With IPv4 fragments. */
  UDP_IPV4_FRAGMENTS,
  /** With NDNLPv2 fragments. */
  UDP_IPV6,
  /** Any of those for each packet, between any hosts, with a VLAN tag or without. */
  MIXED
}
