package org.clockhand.testbench.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.testbench.serve.Sockets.Received;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The sockets with no node between them, all on loopback. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SocketsTest {
  private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);

  private final List<DatagramSocket> opened = new ArrayList<>();
  private final DatagramSocket producer = open(ANY_PORT);
  private final InetSocketAddress upstream = (InetSocketAddress) producer.getLocalSocketAddress();
  private final Sockets sockets = new Sockets(ANY_PORT, upstream);

  SocketsTest() throws IOException {}

  @AfterEach
  void close() {
    sockets.close();
    opened.forEach(DatagramSocket::close);
  }

  @Test
  void onlyTheUpstreamSpeaksForTheProducer() throws IOException {
    SocketAddress consumers = upwards(hear(open(ANY_PORT)), producer);

    send(open(ANY_PORT), consumers, 7);
    send(producer, consumers, 8);

    assertThat(sockets.receive(9))
        .singleElement()
        .satisfies(
            data -> {
              assertThat(data.side()).isEqualTo(Side.UP);
              assertThat(data.bytes()).containsExactly(8);
            });
  }

  @Test
  void theIdlestConsumerGivesWay() throws IOException {
    DatagramSocket busy = open(ANY_PORT);
    DatagramSocket idle = open(ANY_PORT);
    long busyNumber = hear(busy);
    long idleNumber = hear(idle);

    for (int i = 2; i < Sockets.MOST_CONSUMERS; i++) {
      hear(open(ANY_PORT));
    }
    assertThat(hear(busy)).isEqualTo(busyNumber);
    hear(open(ANY_PORT));

    assertThat(hear(busy)).isEqualTo(busyNumber);
    assertThat(hear(idle)).isNotEqualTo(idleNumber);
  }

  @Test
  void anUpstreamMayComeLate() throws IOException {
    DatagramSocket consumer = open(ANY_PORT);
    long number = hear(consumer);
    producer.close();

    sockets.send(new Datagram(Side.UP, number, new byte[1]));
    assertThat(hear(consumer)).isEqualTo(number);
    DatagramSocket late = open(upstream);
    send(late, upwards(number, late), 5);

    assertThat(sockets.receive(1).get(0).bytes()).containsExactly(5);
  }

  @Test
  void aFloodDoesNotShutOutTheUpstream() throws IOException {
    DatagramSocket consumer = open(ANY_PORT);
    SocketAddress consumers = upwards(hear(consumer), producer);

    for (int i = 0; i < 5_000; i++) {
      send(consumer, sockets.address(), i);
    }
    send(producer, consumers, 1);

    assertThat(sockets.receive(4))
        .hasSizeBetween(2, 4)
        .extracting(Received::side)
        .contains(Side.UP);
    sockets.stop();
    assertThat(sockets.receive(4)).isEmpty();
  }

  @Test
  void aPortInUseIsNamed() {
    assertThatThrownBy(() -> new Sockets(sockets.address(), upstream))
        .hasMessageContaining("Cannot listen on 127.0.0.1:" + sockets.address().getPort())
        .hasMessageContaining("Give --listen a free port");
  }

  private DatagramSocket open(InetSocketAddress address) throws IOException {
    var socket = new DatagramSocket(address);
    opened.add(socket);
    return socket;
  }

  private static void send(DatagramSocket from, SocketAddress to, int value) throws IOException {
    from.send(new DatagramPacket(new byte[] {(byte) value}, 1, to));
  }

  /** Returns the number under which this consumer is heard. */
  private long hear(DatagramSocket consumer) throws IOException {
    send(consumer, sockets.address(), 0);
    return sockets.receive(1).get(0).consumer().number();
  }

  /** Returns the address from which the producer hears this consumer. */
  private SocketAddress upwards(long consumer, DatagramSocket to) throws IOException {
    sockets.send(new Datagram(Side.UP, consumer, new byte[0]));
    var packet = new DatagramPacket(new byte[1], 1);
    to.receive(packet);
    assertThat(packet.getLength()).isZero();
    return packet.getSocketAddress();
  }
}
