package org.clockhand.model.ndn.traffic.cable;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.NameComponents;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.Endpoint;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.Dice;
import org.clockhand.model.ndn.traffic.Elements;
import org.clockhand.model.ndn.traffic.Framing;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** Puts packets in frames, as a node's neighbours do. */
public final class Neighbours {
  /** Clears the bit that marks a group. */
  private static final long ONE_HOST = 0xfeff_ffff_ffffL;

  private static final int FIRST_GROUP_BYTE = 224;

  private final Framing framing;
  private final NodeShape shape;
  private final int beatBytes;
  private final Dice dice;

  /** The way of all frames, unless they are mixed. */
  private final Optional<Addresses> towardsUp;

  public Neighbours(Framing framing, EngineSpec node, long seed) {
    this.framing = framing;
    shape = node.node();
    beatBytes = node.contentStore().beatBytes();
    dice = new Dice(new SplittableRandom(~seed).split());
    towardsUp =
        switch (framing) {
          case ETHERNET -> Optional.of(way(Carrier.ETHERNET));
          case UDP_IPV4, UDP_IPV4_FRAGMENTS -> Optional.of(way(Carrier.UDP_IPV4));
          case UDP_IPV6 -> Optional.of(way(Carrier.UDP_IPV6));
          case MIXED -> Optional.empty();
        };
  }

  /** Interests come from the consumers. Nacks, fragments and all else come from the producers. */
  static Side sideOf(byte[] packet) {
    Optional<Element> outer = Element.at(packet, 0, packet.length);
    if (outer.isEmpty() || outer.get().type() != Tlv.LP_PACKET) {
      return outer.isPresent() && outer.get().type() == Tlv.INTEREST ? Side.DOWN : Side.UP;
    }
    List<Element> fields =
        Element.filling(packet, outer.get().valueStart(), outer.get().end()).orElse(List.of());
    boolean holdsInterest =
        fields.stream()
            .filter(field -> field.type() == Tlv.FRAGMENT)
            .flatMap(field -> Element.at(packet, field.valueStart(), field.end()).stream())
            .anyMatch(inner -> inner.type() == Tlv.INTEREST);
    // A piece of Data may look like an Interest by chance.
    boolean isWhole = !Packet.parse(packet).equals(new Packet.Other(Packet.Reason.FRAGMENT));
    boolean isNack = NameComponents.count(fields, Tlv.NACK) > 0;
    return holdsInterest && isWhole && !isNack ? Side.DOWN : Side.UP;
  }

  List<NodeEvent> arrivals(byte[] packet, long millis) {
    Side side = sideOf(packet);
    Addresses way =
        towardsUp.map(one -> side == Side.DOWN ? one : one.swapped()).orElseGet(this::way);
    List<byte[]> frames =
        side == Side.DOWN || way.fits(packet, shape.mtu())
            ? List.of(way.wrap(packet))
            : fragments(way, packet, shape.mtu());
    return frames.stream().map(frame -> arrival(side, frame, millis)).toList();
  }

  NodeEvent arrival(Side side, byte[] frame, long millis) {
    return new NodeEvent.Arrival(side, Frame.of(millis, frame, 0, beatBytes));
  }

  /** Between any two hosts, of which one has the node's UDP port. */
  Addresses way() {
    Addresses way = way(Carrier.values()[dice.below(Carrier.values().length)]);
    return dice.oneIn(3) ? way.withVlan(dice.below(1 << 16)) : way;
  }

  Addresses way(Carrier carrier) {
    Addresses way = Addresses.of(carrier, host(carrier), host(carrier));
    if (carrier == Carrier.ETHERNET) {
      return way;
    }
    int other = dice.between(1, 0xffff);
    return dice.oneIn(2)
        ? way.withPorts(other, shape.udpPort())
        : way.withPorts(shape.udpPort(), other);
  }

  /** They exceed this MTU only if there would be too many for the node. */
  List<byte[]> fragments(Addresses way, byte[] packet, int mtu) {
    int headers = way.carrier().headerBytes() + LpFragment.HEADER_BYTES;
    int size = Math.max(mtu, headers + Sizes.ceilDiv(packet.length, NodeShape.MOST_FRAGMENTS));
    boolean inIp =
        framing == Framing.UDP_IPV4_FRAGMENTS
            || (framing == Framing.MIXED && way.carrier() == Carrier.UDP_IPV4 && dice.oneIn(2));
    return inIp
        ? way.ipv4Fragments(packet, size, dice.below(1 << 16))
        : way.lpFragments(packet, size, dice.bits());
  }

  private Endpoint host(Carrier carrier) {
    byte[] ip = Elements.noise(carrier.addressBytes, dice.random());
    if (ip.length > 0) {
      ip[0] = (byte) dice.between(1, FIRST_GROUP_BYTE - 1);
    }
    return Endpoint.of(dice.bits() & ONE_HOST, ip, 0);
  }
}
