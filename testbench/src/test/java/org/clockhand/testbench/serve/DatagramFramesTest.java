package org.clockhand.testbench.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.Random;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatagramFramesTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.2, 127.0.0.1, UP, 1472, false, UDP_IPV4, 1",
    "127.0.0.2, 127.0.0.1, UP, 1473, false, UDP_IPV4, 2",
    "127.0.0.2, ::1, UP, 8800, false, UDP_IPV4, 6",
    "127.0.0.2, ::1, UP, 65507, false, UDP_IPV4, 1",
    "127.0.0.2, 127.0.0.1, UP, 4000, true, UDP_IPV4, 1",
    "127.0.0.2, 127.0.0.1, DOWN, 4000, false, UDP_IPV4, 1",
    "::1, ::1, UP, 8800, false, UDP_IPV6, 1",
    "::1, 127.0.0.1, DOWN, 0, false, UDP_IPV6, 1"
  })
  void aDatagramIsCutOnlyIfTheNodeWouldPutItTogether(
      String consumer,
      String upstream,
      Side side,
      int length,
      boolean isLpFragment,
      Carrier carrier,
      int count)
      throws IOException {
    var framing =
        new DatagramFrames(
            NodeShape.DEFAULT.withUdpPort(77), new InetSocketAddress(upstream, 1_000));
    byte[] content = new byte[length];
    new Random(1).nextBytes(content);
    byte[] bytes = isLpFragment ? new LpFragment(1, 0, 2, new byte[0], content).encode() : content;
    List<byte[]> frames;
    try (var unused = DatagramChannel.open()) {
      var peer = new Sockets.Peer(70_000, new InetSocketAddress(consumer, 2_000), unused);
      frames = framing.framesOf(new Sockets.Received(side, peer, bytes));
    }

    assertThat(frames).hasSize(count);
    Carried first = Carried.read(frames.get(0)).orElseThrow();
    var upwards = side == Side.DOWN ? first.addresses() : first.addresses().swapped();
    assertThat(first.checksumsRight()).isTrue();
    assertThat(upwards.carrier()).isEqualTo(carrier);
    assertThat(List.of(upwards.source().port(), upwards.destination().port()))
        .containsExactly(2_000, 77);
    assertThat(frames.stream().flatMap(frame -> framing.datagramOf(side.other(), frame).stream()))
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(new Datagram(side.other(), 70_000, bytes));
  }
}
