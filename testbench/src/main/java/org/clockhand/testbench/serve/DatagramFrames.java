package org.clockhand.testbench.serve;

import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.Endpoint;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodePorts.Side;

/**
 * Puts datagrams into the Ethernet frames that a cable would carry, and takes them out again. The
 * frames have the consumer's IP address and port, and its number in its MAC address. The producer's
 * port is the one on which the node finds NDN.
 */
final class DatagramFrames {
  /** This is the producer's, and a consumer adds its number. The bit marks it as no maker's. */
  private static final long LOCAL_MAC = 0x02L << 40;

  private final NodeShape shape;
  private final byte[] upstreamIp;

  /**
   * The IPv4 fragments that have left so far. Only frames from up are cut, and they stay in order.
   */
  private final ByteArrayOutputStream pieces = new ByteArrayOutputStream();

  private int identification;

  DatagramFrames(NodeShape shape, InetSocketAddress upstream) {
    this.shape = shape;
    upstreamIp = upstream.getAddress().getAddress();
  }

  List<byte[]> framesOf(Sockets.Received datagram) {
    Addresses upwards = upwards(datagram.consumer());
    byte[] bytes = datagram.bytes();
    if (datagram.side() == Side.DOWN) {
      return List.of(upwards.wrap(bytes));
    }
    // What the node would not put together goes in one long frame.
    Addresses back = upwards.swapped();
    if (back.carrier() == Carrier.UDP_IPV4
        && !back.fits(bytes, shape.mtu())
        && LpFragment.parse(bytes).isEmpty()) {
      List<byte[]> fragments = back.ipv4Fragments(bytes, shape.mtu(), ++identification);
      if (fragments.size() <= NodeShape.MOST_FRAGMENTS) {
        return fragments;
      }
    }
    return List.of(back.wrap(bytes));
  }

  /** The datagram that a frame which left at this side holds or completes. */
  Optional<Datagram> datagramOf(Side side, byte[] frame) {
    Carried carried = Carried.read(frame).orElseThrow();
    Addresses addresses = carried.addresses();
    long consumer =
        (side == Side.UP ? addresses.source() : addresses.destination()).mac() - LOCAL_MAC;
    if (carried.ipFragment().isEmpty()) {
      return Optional.of(new Datagram(side, consumer, carried.payload()));
    }
    pieces.writeBytes(carried.payload());
    if (carried.ipFragment().get().more()) {
      return Optional.empty();
    }
    byte[] payload =
        Arrays.copyOfRange(pieces.toByteArray(), Carrier.UDP_HEADER_BYTES, pieces.size());
    pieces.reset();
    return Optional.of(new Datagram(side, consumer, payload));
  }

  private Addresses upwards(Sockets.Peer consumer) {
    byte[] ip = consumer.address().getAddress().getAddress();
    Carrier carrier =
        ip.length == Carrier.UDP_IPV4.addressBytes ? Carrier.UDP_IPV4 : Carrier.UDP_IPV6;
    // An upstream of the other family has no address that would fit.
    byte[] producerIp = upstreamIp.length == ip.length ? upstreamIp : loopback(carrier);
    return Addresses.of(
        carrier,
        Endpoint.of(LOCAL_MAC + consumer.number(), ip, consumer.address().getPort()),
        Endpoint.of(LOCAL_MAC, producerIp, shape.udpPort()));
  }

  private static byte[] loopback(Carrier carrier) {
    return carrier == Carrier.UDP_IPV4 ? new byte[] {127, 0, 0, 1} : new byte[] {1};
  }
}
