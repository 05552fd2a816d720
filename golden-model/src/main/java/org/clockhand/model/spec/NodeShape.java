package org.clockhand.model.spec;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a node has beyond its content store.
 *
 * @param mtu the most bytes that a reply's frame has after its EtherType
 * @param reassemblies how many packets may be under way in fragments at once
 */
public record NodeShape(int udpPort, int mtu, int reassemblies) {
  public static final NodeShape DEFAULT = new NodeShape(6363, 1_500, 8);

  public static final int MOST_FRAGMENTS = 32;
  public static final int REASSEMBLY_MILLIS = 500;

  /** Ethernet, a VLAN tag, IPv6 and UDP. */
  public static final int LONGEST_HEADERS = 66;

  public NodeShape {
    if (udpPort < 1 || udpPort > 65_535) {
      throw new InputException("There is no UDP port " + udpPort + ". Give --udp-port 1 to 65535.");
    }
    if (mtu < 576 || mtu > 65_535) {
      throw new InputException(
          "A link cannot have an MTU of " + mtu + ". Give --mtu 576 to 65535.");
    }
    if (reassemblies < 1 || reassemblies > 64) {
      throw new InputException(
          "A node cannot put %d packets together at once. Give --reassemblies 1 to 64."
              .formatted(reassemblies));
    }
  }

  public static InputException refusalOfUserBits() {
    return new InputException(
        "A node's tuser is one bit, which marks a damaged frame. Leave out --user-bits.");
  }

  public NodeShape withUdpPort(int port) {
    return new NodeShape(port, mtu, reassemblies);
  }

  public NodeShape withMtu(int bytes) {
    return new NodeShape(udpPort, bytes, reassemblies);
  }

  public NodeShape withReassemblies(int packets) {
    return new NodeShape(udpPort, mtu, packets);
  }

  /** By their names in a result. */
  Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("udp_port", udpPort);
    settings.put("mtu", mtu);
    settings.put("reassemblies", reassemblies);
    return settings;
  }
}
