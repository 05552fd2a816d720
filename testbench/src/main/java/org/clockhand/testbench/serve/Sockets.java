package org.clockhand.testbench.serve;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.NodePorts.Side;

/**
 * The socket on which consumers are heard, and for each consumer one towards the upstream, which
 * can so tell them apart. As on any link, a datagram that cannot be sent is lost, and the system
 * drops those that come too fast.
 */
public final class Sockets implements AutoCloseable {
  /** For one more, the idlest gives way. */
  public static final int MOST_CONSUMERS = 256;

  private static final int LONGEST_DATAGRAM = 65_507;

  /** A window of segments may come at once. The system may grant less. */
  private static final int QUEUE_BYTES = 1 << 20;

  record Peer(long number, InetSocketAddress address, DatagramChannel upstream) {}

  record Received(Side side, Peer consumer, byte[] bytes) {}

  private final InetSocketAddress upstream;
  private final Selector selector;
  private final DatagramChannel listening;
  private final Map<InetSocketAddress, Peer> byAddress = new HashMap<>();

  /** The idlest is first. */
  private final Map<Long, Peer> byNumber = new LinkedHashMap<>(16, 0.75f, true);

  /** Those that may have a datagram. They take turns, so that a flood shuts out no other. */
  private final Set<SelectionKey> readable = new LinkedHashSet<>();

  private final ByteBuffer buffer = ByteBuffer.allocateDirect(LONGEST_DATAGRAM + 1);
  private long consumers;
  private volatile boolean stopped;

  /** Takes the port at once. */
  public Sockets(InetSocketAddress listen, InetSocketAddress upstream) {
    requireApart(listen, upstream);
    this.upstream = upstream;
    try {
      listening = bind(listen);
      selector = Selector.open();
      listening.register(selector, SelectionKey.OP_READ);
    } catch (IOException e) {
      throw new InputException(
          "Cannot listen on %s: %s. Give --listen a free port of this machine, or port 0 for any."
              .formatted(text(listen), IoErrors.reason(e)),
          e);
    }
  }

  /** As a user would type it. */
  public static String text(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  /** With the real port. */
  public InetSocketAddress address() {
    return (InetSocketAddress) listening.socket().getLocalSocketAddress();
  }

  /** Any thread may call this. */
  public void stop() {
    stopped = true;
    selector.wakeup();
  }

  @Override
  public void close() {
    byNumber.values().forEach(consumer -> discard(consumer.upstream()));
    discard(listening);
    discard(selector);
  }

  InetSocketAddress upstream() {
    return upstream;
  }

  /** Waits for a datagram, and returns up to so many. There are none only after {@link #stop}. */
  List<Received> receive(int most) {
    List<Received> received = new ArrayList<>();
    while (received.isEmpty() && !stopped) {
      select();
      for (int i = 0; i < most && !readable.isEmpty(); i++) {
        SelectionKey key = readable.iterator().next();
        readable.remove(key);
        read(key).ifPresent(received::add);
      }
    }
    return received;
  }

  void send(Datagram datagram) {
    Peer consumer = byNumber.get(datagram.consumer());
    if (consumer == null) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.wrap(datagram.bytes());
    try {
      if (datagram.side() == Side.DOWN) {
        listening.send(bytes, consumer.address());
      } else {
        consumer.upstream().send(bytes, upstream);
      }
    } catch (IOException lost) {
      // There may be no route just now. Consumers ask again.
    }
  }

  private void select() {
    try {
      if (readable.isEmpty()) {
        selector.select(readable::add);
      } else {
        selector.selectNow(readable::add);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Received> read(SelectionKey key) {
    try {
      var from = (InetSocketAddress) ((DatagramChannel) key.channel()).receive(buffer.clear());
      if (from == null) {
        return Optional.empty();
      }
      readable.add(key);
      boolean isStranger = key.attachment() != null && !from.equals(upstream);
      if (isStranger || buffer.position() > LONGEST_DATAGRAM) {
        return Optional.empty();
      }
      byte[] bytes = new byte[buffer.position()];
      buffer.flip().get(bytes);
      return Optional.of(
          key.attachment() instanceof Peer consumer
              ? new Received(Side.UP, consumer, bytes)
              : new Received(Side.DOWN, consumerAt(from), bytes));
    } catch (IOException lost) {
      // The socket has given way, or none could be opened towards the upstream.
      return Optional.empty();
    }
  }

  private Peer consumerAt(InetSocketAddress address) throws IOException {
    Peer known = byAddress.get(address);
    if (known != null) {
      byNumber.get(known.number());
      return known;
    }
    // Before the idlest is closed, so that this gets another port, and none of that one's Data.
    var consumer = new Peer(++consumers, address, bind(towardsUpstream()));
    consumer.upstream().register(selector, SelectionKey.OP_READ, consumer);
    if (byNumber.size() == MOST_CONSUMERS) {
      Peer idlest = byNumber.values().iterator().next();
      byNumber.remove(idlest.number());
      byAddress.remove(idlest.address());
      discard(idlest.upstream());
    }
    byNumber.put(consumer.number(), consumer);
    byAddress.put(address, consumer);
    return consumer;
  }

  /**
   * Any port of the address from which the upstream is reached. Only this probe is connected, since
   * a connected channel of Java 17 sends no empty datagram.
   */
  private InetSocketAddress towardsUpstream() throws IOException {
    try (DatagramChannel probe = open(upstream)) {
      return new InetSocketAddress(probe.connect(upstream).socket().getLocalAddress(), 0);
    }
  }

  private static DatagramChannel bind(InetSocketAddress address) throws IOException {
    DatagramChannel channel = open(address);
    try {
      return channel.bind(address);
    } catch (IOException e) {
      discard(channel);
      throw e;
    }
  }

  private static DatagramChannel open(InetSocketAddress like) throws IOException {
    boolean ipv4 = like.getAddress() instanceof Inet4Address;
    try {
      var channel =
          DatagramChannel.open(ipv4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
      channel.setOption(StandardSocketOptions.SO_RCVBUF, QUEUE_BYTES).configureBlocking(false);
      return channel;
    } catch (UnsupportedOperationException e) {
      throw new InputException(
          "This machine has no IPv6 for %s. Give an IPv4 address.".formatted(text(like)), e);
    }
  }

  private static void requireApart(InetSocketAddress listen, InetSocketAddress upstream) {
    InetAddress host = upstream.getAddress();
    if (upstream.getPort() == 0 || host.isAnyLocalAddress() || host.isMulticastAddress()) {
      throw new InputException(
          "%s is not one socket's address. Give --upstream that of a producer or a forwarder."
              .formatted(text(upstream)));
    }
    boolean heard =
        listen.getAddress().isAnyLocalAddress() ? isLocal(host) : listen.getAddress().equals(host);
    if (heard && listen.getPort() == upstream.getPort()) {
      throw new InputException(
          "The node would be its own upstream at %s. Give --listen another port."
              .formatted(text(upstream)));
    }
  }

  private static boolean isLocal(InetAddress host) {
    try {
      return host.isLoopbackAddress() || NetworkInterface.getByInetAddress(host) != null;
    } catch (IOException unknown) {
      return false;
    }
  }

  private static void discard(Closeable socket) {
    try {
      socket.close();
    } catch (IOException nothingIsLost) {
      // A datagram socket has nothing left to send.
    }
  }
}
